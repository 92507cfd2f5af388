#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/trace/formats/read_job.h"
#include "core/trace/syntax/records.h"

namespace clockhand {

// Where a table stands in the input's head.
struct TableLayout {
  char delimiter = ',';
  std::vector<Record> titles;
  std::optional<Record> header;
  std::vector<Record> rows;  // The first few.

  // From the header; a column that has none is called by its number, from 1.
  std::vector<std::string> columnNames() const;
};

// A table whose header is positive evidence: it names a page column, or stands above numbers.
std::optional<TableLayout> evidentTable(const ReadJob& job);

// The likeliest layout of an input that is said to be a table.
TableLayout assumedTable(const ReadJob& job);

}  // namespace clockhand
