#include "core/trace/detect/columns.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/base/text.h"
#include "core/trace/detect/address_evidence.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Hexadecimal addresses such as 00011000 have too few values to be mistaken for binary ones.
constexpr std::size_t leastBinaryValues = 5;
// A stretch has this many rows on average.
constexpr std::size_t leastStretch = 4;

bool isFraction(std::string_view cell) {
  return startsWithDigit(cell) && consistsOf(cell, "0123456789.,:/-+eETZ ") &&
         cell.find_first_of(".,:/-") != std::string_view::npos;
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
    if (consistsOf(cell, "01")) {
      ++binary;
      longest = std::max(longest, cell.size());
      shortest = std::min(shortest, cell.size());
      isPast64Bits = isPast64Bits || !parseAddress(cell);
    }
    if (isOperationWord(cell)) ++operations;
    if (item.marked || endsInBracketedOperation(cell)) {
      ++marked;
    } else if (item.isNumeric()) {
      ++integers;
    } else {
      ++(isFraction(cell) ? fractions : names);
      if (parseAddress(cell)) ++lettered;
    }
  }

  FieldColumn::Kind kind(const FieldColumn& column) const {
    using Kind = FieldColumn::Kind;
    const std::size_t cells = column.cells;
    if (clearlyMost(operations, cells) && column.distinct <= mostFewValues) return Kind::operations;
    const bool manyDigits = (longest == shortest && longest >= leastBinaryDigits) ||
                            longest >= leastUnpaddedBinaryDigits;
    if (binary == cells && manyDigits && (isPast64Bits || column.distinct >= leastBinaryValues))
      return Kind::binary;
    if (!isTheRule(cells - marked, cells)) return Kind::mixed;
    if (column.mayBeAddresses) return Kind::hexadecimal;
    if (lettered > 1 && !hardlyAny(lettered, cells) && lettered <= integers * farMore &&
        lettered + integers == cells) {
      return Kind::shortHexadecimal;
    }
    if (nearlyAll(integers, cells)) return Kind::decimal;
    if (fractions > 0 && nearlyAll(integers + fractions, cells)) return Kind::fractions;
    return names == cells ? Kind::names : Kind::mixed;
  }

  AddressEvidence evidence;
  std::size_t operations = 0;
  std::size_t integers = 0;
  std::size_t fractions = 0;
  std::size_t names = 0;
  std::size_t lettered = 0;  // Names that could be hexadecimal.
  std::size_t marked = 0;
  std::size_t binary = 0;
  std::size_t longest = 0;  // Among the binary ones.
  std::size_t shortest = SIZE_MAX;
  bool isPast64Bits = false;  // One of them would be, in hexadecimal.
};

}  // namespace

bool FieldColumn::holdsBothBits() const {
  return distinct == 2 && contains(words, "0") && contains(words, "1");
}

bool FieldColumn::neverFalls() const {
  return distinct > 1 && !values.empty() && std::ranges::is_sorted(values);
}

bool FieldColumn::runsInStretches() const {
  return cells >= leastRowsForRuns && changes * leastStretch <= cells;
}

bool FieldColumn::holdsSectorMultiples() const {
  return kind == Kind::decimal && std::ranges::any_of(values, std::identity()) &&
         std::ranges::all_of(values, [](std::uint64_t value) { return value % sectorBytes == 0; });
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
    if (seen.insert(cell).second && column.words.size() < mostFewValues)
      column.words.push_back(cell);
    if (!cells.empty() && cells.back() != cell) ++column.changes;
    cells.push_back(std::move(cell));
  }
  column.cells = cells.size();
  column.names = tally.names;
  column.distinct = seen.size();
  if (cells.empty()) return column;
  column.mayBeAddresses = tally.evidence.holds(true);
  column.kind = tally.kind(column);
  for (const std::string& cell : cells) {
    if (const auto value = column.isHexadecimal() ? parseAddress(cell) : parseUnsigned(cell))
      column.values.push_back(*value);
  }
  return column;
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
  // The two-sample Kolmogorov-Smirnov test at p = 1/10,000. The columns of a wrapped loop can
  // differ by up to 0.5, so the gap must be larger than that.
  constexpr double leastGap = 0.55;
  constexpr double criticalValue = 10;
  const std::size_t count = std::min(left.size(), right.size());
  if (gap == 1 && count >= leastRowsForRuns) return true;
  return gap > leastGap && gap * gap * static_cast<double>(count) > criticalValue;
}

}  // namespace clockhand
