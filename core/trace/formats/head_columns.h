#pragma once

#include <optional>

#include "core/trace/formats/table_layout.h"
#include "core/trace/rows/layout_guess.h"

namespace clockhand {

// An input's head, seen as rows of fields.
struct HeadColumns {
  explicit HeadColumns(const ReadJob& job);

  // The column of the references; null unless the guess is sure of it.
  const FieldColumn* sureColumn() const;

  std::optional<TableLayout> table;  // If it is evidently one.
  RowSample sample;
  LayoutGuess guess;
  // The lines of the rows, if there are settings above them or other text below; else all lines.
  LineRange rowLines;
  bool coversInput;  // No row follows the sample.
  bool hasSettings = false;
};

}  // namespace clockhand
