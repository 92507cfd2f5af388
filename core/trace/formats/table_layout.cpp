#include "core/trace/formats/table_layout.h"

#include <algorithm>
#include <array>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/rows/headings.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/title.h"

namespace clockhand {
namespace {

using Rows = std::span<const Record>;

constexpr std::array delimiters{',', ';', '\t', '|', ' '};
constexpr std::size_t sampledRows = 250;

bool holdsNumber(const std::string& cell) {
  return parseItem(cleaned(cell)).isNumeric();
}

std::size_t filledCells(const Record& row) {
  return row.cells.size() - countIf(row.cells, &std::string::empty);
}

bool startsWithNumber(const Record& row) {
  const auto first = std::ranges::find_if_not(row.cells, &std::string::empty);
  return first != row.cells.end() && holdsNumber(*first);
}

bool fitsUnder(const Record& header, Rows rows) {
  return holdsForMost(rows, [&](const Record& row) {
    return row.cells.size() == header.cells.size() || row.width() == header.width();
  });
}

bool holdsNumbers(Rows rows, std::size_t column) {
  return holdsForMost(rows, [&](const Record& row) {
    return column < row.cells.size() && holdsNumber(row.cells[column]);
  });
}

// A label above a list is no header, even if it says "Pages".
bool isHeaderOf(std::size_t column, Rows titles, const Record& header, Rows rows,
                const Messages& messages) {
  const auto holdsList = [&](const Record& row) {
    return tokensOf(row.text, messages, 2).size() > 1;
  };
  if (header.cells.size() == 1 && std::ranges::any_of(rows, holdsList)) return false;
  if (std::ranges::any_of(header.cells, holdsNumber)) return false;
  const bool reaches = header.width() > 1 && holdsForMost(rows, [&](const Record& row) {
                         return row.width() > std::max<std::size_t>(column, 1) &&
                                row.width() <= header.width() && holdsNumber(row.cells[column]);
                       });
  if (!reaches && !fitsUnder(header, rows)) return false;
  const auto narrower = [&](const Record& title) {
    return filledCells(title) < filledCells(header);
  };
  return std::ranges::all_of(titles, narrower) || holdsNumbers(rows, column);
}

bool isUnknownHeader(const Record& header, Rows rows) {
  const auto isName = [](const std::string& cell) { return parseItem(cell).isBareName(); };
  if (filledCells(header) < 2 || !std::ranges::all_of(header.cells, isName) ||
      header.text.starts_with('#') || !fitsUnder(header, rows)) {
    return false;
  }
  for (std::size_t column = 0; column < header.width(); ++column) {
    if (holdsNumbers(rows.first(1), column) && holdsNumbers(rows, column)) return true;
  }
  return false;
}

bool isPlainlyHeader(const Record& row) {
  return std::ranges::count_if(row.cells, isKnownHeading) >= 2 && !pageColumns(row).empty();
}

TableLayout layoutAt(char delimiter, Rows rows, std::size_t header) {
  const Rows below = rows.subspan(header + 1);
  return {delimiter,
          {rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(header)},
          rows[header],
          {below.begin(), below.end()}};
}

std::optional<TableLayout> tableWith(const ReadJob& job, char delimiter) {
  const std::vector<Record> records = recordsOf(job.head.text, job.input, delimiter, sampledRows);
  const Rows rows = records;
  std::optional<TableLayout> unknown;
  for (std::size_t at = 0; at + 1 < std::min(rows.size(), mostTitleLines); ++at) {
    const Record& header = rows[at];
    if (startsWithNumber(header)) break;
    const auto given = columnNamed(header, job.options.column);
    const std::vector<std::size_t> columns = given ? std::vector{*given} : pageColumns(header);
    // Spaces also part the words of a title, so then every word must be a column's usual name.
    if (delimiter == ' ' && !given && !std::ranges::all_of(header.cells, isKnownHeading)) continue;
    if (delimiter == ' ' && !given && columns.size() > 1) continue;
    const Rows below = rows.subspan(at + 1);
    if (!columns.empty() && isHeaderOf(columns.front(), rows.first(at), header, below, job.input)) {
      return layoutAt(delimiter, rows, at);
    }
    if (!unknown && isUnknownHeader(header, below)) unknown = layoutAt(delimiter, rows, at);
  }
  const bool headerAlone = !rows.empty() && rows.size() < mostTitleLines && delimiter != ' ' &&
                           job.head.complete && std::ranges::none_of(rows, startsWithNumber) &&
                           isPlainlyHeader(rows.back());
  return headerAlone && !unknown ? layoutAt(delimiter, rows, rows.size() - 1) : unknown;
}

}  // namespace

std::vector<std::string> TableLayout::columnNames() const {
  const Record& model = header ? *header : rows.front();
  std::vector<std::string> names;
  for (std::size_t column = 0; column < std::max<std::size_t>(model.width(), 1); ++column) {
    const bool named = header && !model.cells[column].empty();
    names.push_back(named ? model.cells[column] : std::to_string(column + 1));
  }
  return names;
}

std::optional<TableLayout> evidentTable(const ReadJob& job) {
  std::optional<TableLayout> widest;
  for (const char delimiter : delimiters) {
    auto table = tableWith(job, delimiter);
    if (table && (!widest || table->header->cells.size() > widest->header->cells.size())) {
      widest = std::move(table);
    }
  }
  return widest;
}

TableLayout assumedTable(const ReadJob& job) {
  if (auto table = evidentTable(job)) return std::move(*table);
  TableLayout table{.rows = recordsOf(job.head.text, job.input, ',', sampledRows)};
  for (const char delimiter : delimiters) {
    std::vector<Record> rows = recordsOf(job.head.text, job.input, delimiter, sampledRows);
    if (!holdsForMost(rows, [](const Record& row) { return row.cells.size() > 1; })) continue;
    table = {.delimiter = delimiter, .rows = std::move(rows)};
    break;
  }
  if (table.rows.empty()) return table;
  const Record& first = table.rows.front();
  const bool byNumber = parseUnsigned(job.options.column).has_value();
  const bool named = columnNamed(first, job.options.column).has_value();
  const bool allNames = std::ranges::none_of(first.cells, holdsNumber);
  const bool overNumbers =
      table.rows.size() > 1 && std::ranges::any_of(table.rows[1].cells, holdsNumber);
  const bool looksLikeHeader = allNames && (overNumbers || (!byNumber && first.width() > 1));
  const bool hasHeader = named || looksLikeHeader || !pageColumns(first).empty();
  return hasHeader ? layoutAt(table.delimiter, table.rows, 0) : table;
}

}  // namespace clockhand
