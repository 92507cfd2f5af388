#include "core/trace/rows/columns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <set>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/rows/address_evidence.h"
#include "core/trace/rows/groups.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/tokenizer.h"

namespace clockhand {
namespace {

constexpr std::size_t mostSampledRows = 1500;
constexpr std::size_t mostWords = 16;
constexpr std::size_t leastBinaryDigits = 6;
constexpr std::size_t leastBinaryRows = 8;

bool isFraction(std::string_view cell) {
  return startsWithDigit(cell) && consistsOf(cell, "0123456789.,:/-+eETZ ") &&
         cell.find_first_of(".,:/-") != std::string_view::npos;
}

bool isBinaryNumber(std::string_view cell) {
  if (cell.starts_with("0b")) cell.remove_prefix(2);
  return consistsOf(cell, "01");
}

bool isOperationWord(std::string_view cell) {
  if (startsWithDigit(cell) || spellsAny(cell, {"aa", "a8"})) return false;
  return likelyMeaning(cell) != Meaning::skip;
}

// As in 2(w), whose last bracket a plain cell may have lost.
bool endsInBracketedOperation(std::string_view cell) {
  if (cell.ends_with(')')) cell.remove_suffix(1);
  const std::size_t open = cell.find('(');
  return open != std::string_view::npos && parseOperation(cell.substr(open + 1));
}

// How many of a column's cells are of each sort.
struct Tally {
  void add(const std::string& cell) {
    evidence.add(cell);
    const Item item = parseItem(cell);
    if (isBinaryNumber(cell)) {
      ++binary;
      longest = std::max(longest, cell.size());
      significant = std::max(significant, cell.size() - std::min(cell.find('1'), cell.size()));
      shortest = std::min(shortest, cell.size());
    }
    if (isOperationWord(cell)) ++operations;
    if (item.marked || endsInBracketedOperation(cell)) {
      ++marked;
    } else if (item.isNumeric()) {
      ++integers;
    } else {
      ++(isFraction(cell) ? fractions : names);
    }
  }

  FieldColumn::Kind kind(const FieldColumn& column) const {
    using Kind = FieldColumn::Kind;
    const std::size_t cells = column.cells;
    if (operations * 2 > cells && column.distinct <= mostWords) return Kind::operations;
    const bool manyDigits =
        (longest == shortest && longest >= leastBinaryDigits) || longest >= 2 * leastBinaryDigits;
    // Hexadecimal page addresses such as 00011000 have too few values to be mistaken.
    if (binary == cells && manyDigits &&
        ((longest > 16 && significant > leastBinaryDigits) ||
         (cells >= leastBinaryRows && column.distinct > 4))) {
      return Kind::binary;
    }
    if (marked * 4 > cells) return Kind::mixed;
    if (evidence.holds(true)) return Kind::hexadecimal;
    if (nearlyAll(integers, cells)) return Kind::decimal;
    if (fractions > 0 && nearlyAll(integers + fractions, cells)) return Kind::fractions;
    return names == cells ? Kind::names : Kind::mixed;
  }

  AddressEvidence evidence;
  std::size_t operations = 0;
  std::size_t integers = 0;
  std::size_t fractions = 0;
  std::size_t names = 0;
  std::size_t marked = 0;
  std::size_t binary = 0;
  std::size_t longest = 0;  // Among the binary ones.
  std::size_t shortest = SIZE_MAX;
  std::size_t significant = 0;  // The most digits without leading zeros.
};

// A sync, a flush, a checkpoint or a comment.
bool isBetweenRows(const Record& row) {
  const std::string_view first = row.cells.front();
  if (startsComment(first)) return true;
  return row.width() == 1 && (first == "*" || usualMeaning(first) > Meaning::write);
}

std::string commonShape(std::span<const std::string> shapes) {
  std::map<std::string, std::size_t> counts;
  std::string common;
  for (const std::string& shape : shapes) {
    // Of equally common shapes the later wins, since settings come first.
    if (++counts[shape] >= counts[common]) common = shape;
  }
  return common;
}

// A setting may look like a row by chance, as the 3 of "3, LRU" above the pages does.
void dropRowsAmongSettings(std::vector<bool>& fits) {
  constexpr std::size_t mostSettings = 40;
  constexpr std::size_t mostAlike = 4;
  std::size_t alike = 0;
  for (std::size_t at = 0; at < std::min(mostSettings, fits.size() / 2); ++at) {
    if (fits[at] && ++alike > mostAlike) return;
    if (!fits[at]) std::fill_n(fits.begin(), at, false);
  }
}

// As shapeOf(), but with 'o' for an operation and 'x' for a number that is plainly hexadecimal.
std::string fineShapeOf(const Record& row) {
  std::string shape = shapeOf(row);
  for (std::size_t at = 0; at < shape.size(); ++at) {
    const std::string cell = plainCell(row.cells[at]);
    if (shape[at] == 'w' && isOperationWord(cell)) shape[at] = 'o';
    if (shape[at] == 'n' && cell.size() >= 4 && !parseUnsigned(cell) && parseAddress(cell)) {
      shape[at] = 'x';
    }
  }
  return shape;
}

bool hasEvenWidth(std::span<const Record> rows) {
  if (rows.empty()) return false;
  const std::size_t width = rows[rows.size() / 2].cells.size();
  const auto isAlike = [&](const Record& row) { return row.cells.size() == width; };
  return width > 1 && nearlyAll(countIf(rows, isAlike) + 1, rows.size());
}

// As a simulator's log has them: [406ca0:406ca3].
bool isAddressRange(std::string_view cell) {
  const std::string text = plainCell(cell);
  const std::vector<std::string_view> ends = split(text, ':');
  return ends.size() == 2 && ends[0].size() >= 4 && parseAddress(ends[0]) &&
         parseAddress(ends[0]) <= parseAddress(ends[1]);
}

// Whether `separator` uncovers an address in nearly every row; for '=', any number.
bool hidesFields(std::string_view text, const Messages& messages, char separator,
                 std::span<const Record> loose) {
  constexpr std::size_t leastRows = 4;
  if (text.find(separator) == std::string_view::npos || (separator == '#' && !loose.empty())) {
    return false;
  }
  const auto hasAddressItem = [](const Record& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) {
      return cell.size() >= 4 && parseAddressItem(plainCell(cell)).isNumeric();
    });
  };
  const auto hasAddress = [](const Record& row) { return contains(fineShapeOf(row), 'x'); };
  const auto hasInside = [&](const Record& row) {
    return std::ranges::any_of(row.cells, [&](auto& cell) { return contains(cell, separator); });
  };
  const std::vector<Record> rows = recordsOf(text, messages, separator, linesForDelimiter);
  if (rows.size() < leastRows || !hasEvenWidth(rows)) return false;
  if (separator == '=')
    return nearlyAll(countIf(loose, hasInside), loose.size()) &&
           nearlyAll(countIf(rows, hasNumericCell), rows.size());
  const auto hasOnlyRange = [&](const Record& row) {
    return !hasAddress(row) && std::ranges::any_of(row.cells, isAddressRange);
  };
  return (countIf(loose, hasAddressItem) * 10 <= loose.size() ||
          nearlyAll(countIf(loose, hasOnlyRange), loose.size())) &&
         holdsForMost(rows, hasAddress);
}

}  // namespace

bool FieldColumn::holdsBits() const {
  const auto isBit = [](const std::string& word) { return word == "0" || word == "1"; };
  return kind == Kind::decimal && std::ranges::all_of(words, isBit);
}

bool FieldColumn::neverFalls() const {
  return distinct > 1 && !values.empty() && std::ranges::is_sorted(values);
}

bool FieldColumn::holdsSectorMultiples() const {
  return kind == Kind::decimal && std::ranges::any_of(values, std::identity()) &&
         std::ranges::all_of(values, [](std::uint64_t value) { return value % 512 == 0; });
}

FieldColumn columnOf(std::span<const Record> rows, std::size_t index) {
  FieldColumn column;
  Tally tally;
  std::vector<std::string> cells;
  std::set<std::string> seen;
  for (const Record& row : rows) {
    std::string cell = plainCell(row.cell(index));
    if (cell.empty()) continue;
    tally.add(cell);
    if (seen.insert(cell).second && column.words.size() < mostWords) column.words.push_back(cell);
    if (!cells.empty() && cells.back() != cell) ++column.changes;
    cells.push_back(std::move(cell));
  }
  column.cells = cells.size();
  column.distinct = seen.size();
  if (cells.empty()) return column;
  column.kind = tally.kind(column);
  for (const std::string& cell : cells) {
    const bool hexadecimal = column.kind == FieldColumn::Kind::hexadecimal;
    if (const auto value = hexadecimal ? parseAddress(cell) : parseUnsigned(cell)) {
      column.values.push_back(*value);
    }
  }
  return column;
}

bool looksLikeDecimalAddresses(std::span<const std::uint64_t> values) {
  constexpr std::size_t many = 100;
  if (values.size() < many) return false;
  std::vector<std::uint64_t> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  if (sorted[sorted.size() / 2] < defaultPageSize) return false;
  const auto distinct = sorted.size() - std::ranges::unique(sorted).size();
  const auto isAligned = [](std::uint64_t value) { return value % 4 == 0; };
  if (distinct >= 20 && std::ranges::all_of(values, isAligned)) return true;
  // A scan of pages does not repeat either.
  std::size_t neighbours = 0;
  for (std::size_t at = 1; at < values.size(); ++at) {
    if (values[at] == values[at - 1] + 1 || values[at] + 1 == values[at - 1]) ++neighbours;
  }
  return distinct * 4 >= values.size() * 3 && neighbours * 2 < values.size();
}

RowSample::RowSample(std::string_view text, const Messages& messages, char chosenDelimiter)
    : delimiter(chosenDelimiter),
      rows(rowsOf(text, messages, delimiter, mostSampledRows)),
      tookAll(rows.size() < mostSampledRows) {
  std::erase_if(rows, isBetweenRows);
  const std::vector<std::string> shapes = transformed(rows, shapeOf);
  const std::string common = commonShape(shapes);
  std::vector<bool> fits =
      transformed(shapes, [&](const std::string& shape) { return shapesAgree(shape, common); });
  dropRowsAmongSettings(fits);
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (fits[at]) body.push_back(rows[at]);
  }
  if (body.empty()) return;
  const auto reaching = [&](std::size_t width) {
    return countIf(body, [&](const Record& row) { return row.width() >= width; });
  };
  while (columns.size() < mostColumns && nearlyAll(reaching(columns.size() + 1), body.size())) {
    columns.push_back(columnOf(body, columns.size()));
  }
  evenWidth = reaching(columns.size() + 1) * 10 <= body.size();
  if (!above().empty() && above().back().width() == columns.size()) {
    for (std::size_t at = 0; at < columns.size(); ++at) {
      columns[at].heading = headingOf(above().back().cells[at]);
    }
  }
}

bool RowSample::isRegular() const {
  return !body.empty() && body.size() * 4 >= (rows.size() - above().size() - below().size()) * 3 &&
         (body.size() * 2 > rows.size() || body.size() >= 4);
}

std::span<const Record> RowSample::above() const {
  if (body.empty()) return {};
  return {rows.begin(), std::ranges::find(rows, body.front().line, &Record::line)};
}

std::span<const Record> RowSample::below() const {
  if (body.empty()) return {};
  return {std::ranges::upper_bound(rows, body.back().line, {}, &Record::line), rows.end()};
}

LineNumber firstLineLikeRows(std::string_view text, const Messages& messages, LineNumber end) {
  constexpr std::size_t sampled = 80;
  const std::vector<Record> rows = recordsOf(text, messages, anySeparator, sampled);
  const auto below = std::ranges::find_if(rows, [&](const Record& row) { return row.line > end; });
  std::set<std::string> shapes;
  std::set<std::string> addressShapes;
  for (const Record& row : std::span(below, rows.end())) {
    const std::string& shape = *shapes.insert(fineShapeOf(row)).first;
    if (contains(shape, 'x')) addressShapes.insert(shapeOf(row));
  }
  for (const Record& row : std::span(rows.begin(), below)) {
    const std::string shape = fineShapeOf(row);
    const bool hasNumber = shape.find_first_of("nx") != std::string::npos;
    const bool hasAddress = contains(shape, 'x');
    if (shape.size() > 1 && hasNumber &&
        (shapes.contains(shape) || (hasAddress && addressShapes.contains(shapeOf(row))))) {
      return row.line;
    }
  }
  return 0;
}

bool differInDistribution(const FieldColumn& a, const FieldColumn& b) {
  std::vector<std::uint64_t> left = a.values;
  std::vector<std::uint64_t> right = b.values;
  if (left.empty() || right.empty()) return false;
  std::ranges::sort(left);
  std::ranges::sort(right);
  const auto shareUpTo = [](const std::vector<std::uint64_t>& sorted, std::uint64_t value) {
    return static_cast<double>(std::ranges::upper_bound(sorted, value) - sorted.begin()) /
           static_cast<double>(sorted.size());
  };
  double gap = 0;
  for (const auto* values : {&left, &right}) {
    for (const std::uint64_t value : *values) {
      gap = std::max(gap, std::abs(shareUpTo(left, value) - shareUpTo(right, value)));
    }
  }
  // Kolmogorov and Smirnov's test, at one chance in 10,000. A wrapped loop has gaps up to a half.
  return gap > 0.55 && gap * gap * static_cast<double>(std::min(left.size(), right.size())) > 10;
}

char delimiterOf(std::string_view text, const Messages& messages) {
  const std::vector<Record> loose = recordsOf(text, messages, anySeparator, linesForDelimiter);
  if (standInGroups(loose)) return groupsAsRows;
  for (const char delimiter : {';', ',', '\t'}) {
    if (text.find(delimiter) == std::string_view::npos) continue;
    const std::vector<Record> rows = recordsOf(text, messages, delimiter, linesForDelimiter);
    if (!hasEvenWidth(rows)) continue;
    const Record& row = rows[rows.size() / 2];
    const auto hasDecimalComma = [](const std::string& cell) {
      return std::ranges::count(cell, ',') == 1 && isFraction(cell);
    };
    if (delimiter == ';' && std::ranges::any_of(row.cells, hasDecimalComma)) return delimiter;
    // In "2 408ed4 a comment, with a comma" the spaces count.
    const bool plainStart = row.cells.front().find_first_of(" \t,;") == std::string::npos;
    const bool isWide =
        row.cells.size() >= 4 && !loose.empty() && loose[loose.size() / 2].width() > row.width();
    if (plainStart && (isWide || !hasEvenWidth(loose))) return delimiter;
  }
  for (const char separator : {'=', ':', '#'}) {
    if (hidesFields(text, messages, separator, loose)) return separator;
  }
  return anySeparator;
}

}  // namespace clockhand
