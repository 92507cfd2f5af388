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

// What a column holds, going by its name, in any letter case and with any spacing.
enum class Heading { page, address, key, operation, maybeOperation, other };
Heading headingOf(std::string_view name);

// The columns whose names speak of pages, the likeliest first.
std::vector<std::size_t> pageColumns(const Record& header);

// The column of this name, by exact spelling or else in any letter case.
std::optional<std::size_t> columnNamed(const Record& header, std::string_view name);

}  // namespace clockhand
