// Weighs whether the lines of a sample are rows of fields, or a list that is wrapped.

#include <algorithm>
#include <array>

#include "core/base/text.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/roles.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Holds = FieldColumn::Kind;

// Two typed lines of one length are no table.
constexpr std::size_t mostRowsOfTypedList = 2;
// With more numbers, a name at the start of a row is the label of a list.
constexpr std::size_t mostNumbersBesideNames = 2;

// Bullets or arrows, which a list passes over.
bool holdsListMarks(const FieldColumn& column) {
  constexpr auto marks = std::to_array<std::string_view>({"-", "–", "—", "->", "-->", "=>"});
  return column.distinct == 1 && contains(marks, column.words.front());
}

// The odds that `column` holds another kind of value than `pages`. `evident` is the highest odds
// that this number of rows can support.
double oddsOfOtherThings(const FieldColumn& column, const FieldColumn& pages, bool isNarrow,
                         double evident) {
  // The columns of a short loop differ too, and so do those of two scans that take turns.
  const bool isVaried = pages.distinct >= leastRowsForKinds;
  if (differInDistribution(column, pages) && (isVaried || column.distinct > 1)) {
    const bool mayBeLoop = !isVaried || pages.neverFalls() ||
                           (column.distinct == 1 && column.cells < leastRowsForVariety);
    return mayBeLoop ? odds::plausible : evident;
  }
  if (!isVaried || !isNarrow || column.cells < leastRowsForRuns) return 0;
  const bool isMany = column.cells >= leastRowsForVariety;
  if (column.holdsBothBits() || staysBeside(column, pages) ||
      (isMany && column.neverFalls() != pages.neverFalls())) {
    return column.distinct > 1 || isMany ? evident : odds::plausible;
  }
  return isMany && column.distinct * farMore <= pages.distinct ? odds::plausible : 0;
}

// The columns of a wrapped list are all alike.
double oddsAmongNumbers(const RowSample& rows) {
  const std::size_t count = rows.body.size();
  const FieldColumn& first = rows.columns.front();
  const bool isNarrow = rows.columns.size() <= mostNumbersInRow;
  const double evident = count >= leastRowsForRuns && isNarrow ? odds::likely : odds::plausible;
  const bool allRise = std::ranges::all_of(rows.columns, &FieldColumn::neverFalls);
  const bool countsLines =
      first.alwaysRises() && first.values.front() <= 1 && first.values.back() <= count;
  if (countsLines) return allRise ? odds::plausible : evident;
  if (first.alwaysRises() && !allRise && count + 1 >= leastRowsForRuns) return evident;
  const FieldColumn& pages = *std::ranges::max_element(
      rows.columns, {},
      [](const FieldColumn& column) { return column.neverFalls() ? 0 : column.distinct; });
  double best = 0;
  for (const FieldColumn& column : rows.columns) {
    if (!holdsListMarks(column) && &column != &pages)
      best = std::max(best, oddsOfOtherThings(column, pages, isNarrow, evident));
  }
  return best;
}

double oddsBesideOperations(const RowSample& rows) {
  const auto holdsPairs = [](const Record& row) {
    return row.width() > fieldsOfAccess && atLeastHalf(operationsIn(row), row.width());
  };
  if (std::ranges::any_of(rows.body, holdsPairs)) return 0;
  if (rows.countOf(Holds::hexadecimal) + rows.countOf(Holds::binary) > 0) return odds::sure;
  if (rows.body.size() < 2) return 0;
  // "W 5" is a list as well, but there "5:" would be a name.
  const auto suitsList = [](const FieldColumn& column) {
    return column.kind == Holds::operations
               ? std::ranges::all_of(column.words,
                                     [](auto& word) { return parseOperation(word).has_value(); })
               : column.kind != Holds::shortHexadecimal;
  };
  const auto hasColon = [](const Record& row) {
    return startsWithDigit(trimmed(row.text)) && contains(row.text, ':');
  };
  if (rows.columns.size() == 2 && rows.evenWidth && std::ranges::all_of(rows.columns, suitsList) &&
      !hasColon(rows.body.front()))
    return 0;
  if (rows.countOf(Holds::decimal) + rows.countOf(Holds::shortHexadecimal) > 0) return odds::sure;
  return rows.evenWidth && rows.body.size() >= leastRowsForKinds &&
                 rows.countOf(Holds::operations) == 1
             ? odds::strong
             : 0;
}

double oddsBesideAddresses(const RowSample& rows) {
  const std::size_t count = rows.body.size();
  const auto mayHoldAddresses = [&](const FieldColumn& column) {
    const auto isLong = [](const std::string& word) { return word.size() >= leastAddressDigits; };
    return column.kind == Holds::hexadecimal ||
           (count < leastRowsForRuns && std::ranges::all_of(column.words, isLong));
  };
  if (!std::ranges::all_of(rows.columns, mayHoldAddresses))
    return count >= leastRowsForKinds ? odds::sure : odds::strong;
  return differInDistribution(rows.columns[0], rows.columns[1]) ? odds::strong : 0;
}

// A program's log has the same word in one place of each line, and a changing number in another.
bool isLog(const RowSample& rows) {
  const auto isFixed = [](const FieldColumn& column) { return column.distinct == 1; };
  const auto hasDigits = [](const FieldColumn& column) {
    return column.distinct > 1 && std::ranges::all_of(column.words, hasDigit);
  };
  return std::ranges::any_of(rows.columns, isFixed) && std::ranges::any_of(rows.columns, hasDigits);
}

double oddsOfColumns(const RowSample& rows) {
  const std::size_t count = rows.body.size();
  const std::size_t width = rows.columns.size();
  if (width == 0) return 0;
  const std::size_t numbers = rows.countOf(Holds::decimal) + rows.countOf(Holds::shortHexadecimal);
  if (rows.countOf(Holds::operations) > 0 && width > 1) return oddsBesideOperations(rows);
  if (rows.countOf(Holds::binary) > 0) return rows.countOf(Holds::binary) == 1 ? odds::strong : 0;
  if (width == 1)
    return rows.countOf(Holds::shortHexadecimal) == 1 && rows.evenWidth && count >= leastRowsForRuns
               ? odds::likely
               : 0;
  // Each line may be a label and a list.
  const Record& row = rows.body.front();
  const bool hasLabel = rows.columns[0].kind == Holds::names ||
                        row.text.find(row.cells.front() + ':') != std::string::npos;
  if (numbers >= leastPagesInLine && hasLabel) return 0;
  if (rows.pageColumn && count >= leastRowsForKinds && rows.countOf(Holds::names) > 0 &&
      numbers <= mostNumbersBesideNames)
    return odds::strong;
  if (count < 2 || !rows.evenWidth || rows.countOf(Holds::mixed) > 0) return 0;
  if (rows.countOf(Holds::hexadecimal) > 0) return oddsBesideAddresses(rows);
  if (numbers + countIf(rows.columns, holdsListMarks) == width)
    return numbers > 1 && count > mostRowsOfTypedList ? oddsAmongNumbers(rows) : 0;
  return (numbers > 0 || isLog(rows)) && count >= leastRowsForKinds ? odds::strong : 0;
}

}  // namespace

double oddsOfRows(const Sample& sample) {
  const RowSample& rows = sample.rows();
  const Head& head = sample.head;
  if (rows.header) return odds::sure;
  if (!rows.isRegular() || (head.hasNotation && head.complete)) return 0;
  // "Pages: 7 0 1" is the start of a list, but "frames=4" above rows is a setting.
  const bool labelsList =
      head.hasLabel && !isExtraSeparator(rows.delimiter) && rows.delimiter != groupsAsRows &&
      (rows.columns.size() == 1 || rows.body.size() <= mostRowsOfTypedList ||
       (head.lines.front().size() > 1 && rows.countOf(Holds::decimal) == rows.columns.size()));
  if (labelsList) return 0;
  const double evidence = oddsOfColumns(rows);
  // A list ignores brackets, but people seldom type them without a reason.
  return rows.delimiter == groupsAsRows && rows.countOf(Holds::operations) == 0
             ? std::max(evidence, odds::plausible)
             : evidence;
}

}  // namespace clockhand
