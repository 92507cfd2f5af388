#include "core/trace/detect/delimiter.h"

#include <algorithm>
#include <array>

#include "core/base/text.h"
#include "core/trace/detect/headings.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Records = std::span<const Record>;

// A row with this many cells is a spreadsheet's, whatever spaces its cells hold.
constexpr std::size_t leastCellsOfWideRow = 4;

bool hasEvenWidth(Records rows) {
  if (rows.empty()) return false;
  const std::size_t width = rows[rows.size() / 2].cells.size();
  const auto isAlike = [&](const Record& row) { return row.cells.size() == width; };
  return width > 1 && nearlyAll(countIf(rows, isAlike) + 1, rows.size());
}

// In "2 408ed4 a comment, with a comma" the spaces count.
bool startsPlainly(const Record& row) {
  return row.cells.front().find_first_of(" \t,;") == std::string::npos;
}

// The cells of a line of names above rows that fit under it; else 0.
std::size_t cellsOfHeader(Records rows) {
  for (std::size_t at = 0; at + 1 < std::min(rows.size(), mostTitleLines); ++at) {
    const Record& row = rows[at];
    const Records below = rows.subspan(at + 1);
    if (looksNumeric(row.cells.front())) break;
    if (hasNumericCell(row) || !fitUnder(row, below)) continue;
    const bool isKnown = std::ranges::any_of(row.cells, isKnownHeading);
    const bool isPlain = holdsForMost(below, startsPlainly);
    if (row.cells.size() > 1 ? isKnown || isPlain : isKnown && isPlain) return row.cells.size();
  }
  return 0;
}

bool keepsCellsWhole(char delimiter, Records rows, Records loose) {
  if (!hasEvenWidth(rows) || loose.empty()) return false;
  const Record& row = rows[rows.size() / 2];
  const auto hasDecimalComma = [](const std::string& cell) {
    return std::ranges::count(cell, ',') == 1 && consistsOf(cell, "0123456789,");
  };
  if (delimiter == ';' && std::ranges::any_of(row.cells, hasDecimalComma)) return true;
  const bool isWide = row.cells.size() >= leastCellsOfWideRow || delimiter == '&';
  return startsPlainly(row) &&
         ((isWide && loose[loose.size() / 2].width() > row.width()) || !hasEvenWidth(loose));
}

// As a simulator's log has them: [406ca0:406ca3].
bool isAddressRange(std::string_view cell) {
  const std::string text = plainCell(cell);
  const std::vector<std::string_view> ends = split(text, ':');
  return ends.size() == 2 && ends[0].size() >= leastAddressDigits && parseAddress(ends[0]) &&
         parseAddress(ends[0]) <= parseAddress(ends[1]);
}

// Whether the separator uncovers an address in nearly every row; for '=', any number.
bool uncoversFields(char separator, Records rows, Records loose) {
  if (rows.size() < leastRowsForKinds || !hasEvenWidth(rows)) return false;
  if (separator == '#' && !loose.empty()) return false;
  const auto hasAddress = [](const Record& row) { return contains(shapeOf(row), 'x'); };
  const auto rowsWith = [&](const auto& test) {
    return countIf(loose, [&](const Record& row) { return std::ranges::any_of(row.cells, test); });
  };
  if (separator == '=') {
    return nearlyAll(rowsWith([](const std::string& cell) { return contains(cell, '='); }),
                     loose.size()) &&
           nearlyAll(countIf(rows, hasNumericCell), rows.size());
  }
  const auto isAddressItem = [](const std::string& cell) {
    return cell.size() >= leastAddressDigits && parseAddressItem(plainCell(cell)).isNumeric();
  };
  const bool hasOnlyRanges =
      nearlyAll(rowsWith(isAddressRange), loose.size()) && !holdsForMost(loose, hasAddress);
  const auto isAccess = [&](const Record& row) {
    return hasAddress(row) || (row.width() >= fieldsOfAccess && contains(shapeOf(row), 'o'));
  };
  return (hardlyAny(rowsWith(isAddressItem), loose.size()) || hasOnlyRanges) &&
         holdsForMost(rows, isAccess) &&
         (separator == '#' ||
          nearlyAll(rowsWith([](const std::string& cell) { return contains(cell, ':'); }),
                    loose.size()));
}

}  // namespace

bool fitUnder(const Record& header, std::span<const Record> rows) {
  return holdsForMost(rows, [&](const Record& row) {
    return !row.closed || row.cells.size() == header.cells.size() ||
           (row.width() <= header.width() &&
            row.width() >= std::min<std::size_t>(2, header.width()));
  });
}

char delimiterOf(std::string_view text, const Messages& messages) {
  const auto splitAt = [&](char delimiter) {
    // A table of one column has no comma.
    const bool occurs = delimiter == anySeparator || delimiter == ',' || contains(text, delimiter);
    return recordsOf(text, messages, delimiter, occurs ? linesForDelimiter : 0);
  };
  const std::vector<Record> loose = splitAt(anySeparator);
  if (standInGroups(loose)) return groupsAsRows;
  char chosen = anySeparator;
  std::size_t mostCells = 0;
  for (const char delimiter : {';', ',', '\t', '|', '&'}) {
    const std::vector<Record> rows = splitAt(delimiter);
    const std::size_t cells = cellsOfHeader(rows);
    const bool isOneColumn =
        cells == 1 && delimiter == ',' && !loose.empty() && loose.back().width() <= 1;
    if (cells > std::max<std::size_t>(mostCells, 1) || (isOneColumn && chosen == anySeparator)) {
      chosen = delimiter;
      mostCells = cells;
    }
    if (chosen == anySeparator && keepsCellsWhole(delimiter, rows, loose)) chosen = delimiter;
  }
  for (const char separator : {'=', ':', '#'}) {
    if (chosen == anySeparator && uncoversFields(separator, splitAt(separator), loose))
      chosen = separator;
  }
  return chosen;
}

}  // namespace clockhand
