#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/trace/fields.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// The start of an input as its author sees it, whether or not it can be read as a trace.
struct InputGrid {
  struct Line {
    std::string text;                // Cut if it is long, as are the cells.
    std::vector<std::string> cells;  // At most one for each column; the last takes what is left.
  };

  std::vector<Line> lines;  // From line 1, whichever are read. None for binary data.
  // For each column, its Field if it held the operations. Empty if the input is not in columns.
  std::vector<Field> operations;
  std::optional<std::size_t> likelyPages;  // The column.
  FieldRole likelyRole = FieldRole::page;  // Or address.

  std::size_t columnCount() const { return operations.size(); }

  // `fields` with another role for one column. A role that only one field can have moves there.
  // If that leaves no page or address, the likely column gets one where it is free.
  Fields withRole(Fields fields, std::size_t column, FieldRole role) const;
};

// Reads only the head, and splits it as `options` would. Throws an Error if it cannot be opened.
InputGrid inputGridOf(const Source& source, const ReadOptions& options, Progress& progress);

}  // namespace clockhand
