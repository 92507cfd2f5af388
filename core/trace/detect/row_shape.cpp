#include "core/trace/detect/row_shape.h"

#include <algorithm>
#include <map>

#include "core/base/text.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/fields.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Any two rows may agree in their first cell.
constexpr std::size_t leastTellingCells = 2;
// Further cells are seldom roles, and in a wrapped list their number varies.
constexpr std::size_t cellsInShape = 12;
// After this many rows that fit, one that does not is a broken row and no setting.
constexpr std::size_t mostRowsAmongSettings = 4;

char letterOf(const std::string& written) {
  const std::string cell = plainCell(written);
  const bool isHexadecimal = !parseUnsigned(cell) && parseAddress(cell);
  if (looksNumeric(cell)) return isHexadecimal && cell.size() >= leastAddressDigits ? 'x' : 'n';
  return isHexadecimal ? '?' : isOperationWord(cell) ? 'o' : 'w';
}

bool isNumberLetter(char letter) {
  return letter == 'n' || letter == 'x';
}

}  // namespace

bool isOperationWord(std::string_view cell) {
  if (startsWithDigit(cell) || spellsAny(cell, {"aa", "a8"})) return false;
  return likelyMeaning(cell) != Meaning::skip;
}

std::size_t operationsIn(const Record& row) {
  return countIf(row.cells, [](const std::string& cell) {
    return parseMemoryOperation(plainCell(cell)).has_value();
  });
}

std::string shapeOf(const Record& row) {
  std::string shape;
  for (std::size_t at = 0; at < std::min(row.width(), cellsInShape); ++at)
    shape += letterOf(row.cells[at]);
  return shape;
}

bool shapesAgree(std::string_view a, std::string_view b) {
  if (a.size() > b.size()) std::swap(a, b);
  const auto agree = [](char one, char other) {
    return one == '?' || other == '?' || isNumberLetter(one) == isNumberLetter(other);
  };
  return std::ranges::equal(a, b.substr(0, a.size()), agree) &&
         (a.size() == b.size() ||
          (a.size() >= leastTellingCells && !std::ranges::all_of(b, isNumberLetter)));
}

std::vector<Record> rowsOfCommonShape(std::span<const Record> rows) {
  const std::vector<std::string> shapes = transformed(rows, shapeOf);
  std::map<std::string, std::size_t> counts;
  std::string common;
  for (std::string shape : shapes) {
    std::ranges::replace(shape, 'x', 'n');
    std::ranges::replace(shape, 'o', 'w');
    // Of equally common shapes the later wins, since settings come first.
    if (++counts[shape] >= counts[common]) common = shape;
  }
  std::vector<Record> body;
  for (std::size_t at = 0; at < rows.size(); ++at) {
    if (shapesAgree(shapes[at], common)) {
      body.push_back(rows[at]);
    } else if (body.size() <= mostRowsAmongSettings && at < mostTitleLines &&
               !mostOf(at + 1, rows.size())) {
      body.clear();  // As the 3 of "3, LRU" above the pages, they fitted by chance.
    }
  }
  return body;
}

LineNumber firstLineLikeRows(std::string_view text, const Messages& messages, LineNumber end) {
  const std::vector<Record> rows = recordsOf(text, messages, anySeparator, linesForDelimiter);
  const auto first = std::ranges::upper_bound(rows, end, {}, &Record::line);
  const std::vector<std::string> below = transformed(std::span(first, rows.end()), shapeOf);
  for (const Record& row : std::span(rows.begin(), first)) {
    const std::string shape = shapeOf(row);
    const auto isLike = [&](const std::string& other) {
      const bool startAsData = shape.find('w') >= leastTellingCells &&
                               other.find('w') >= leastTellingCells && contains(other, 'w');
      const bool haveAddresses = contains(shape, 'x') && contains(other, 'x');
      return other == shape || ((startAsData || haveAddresses) && shapesAgree(shape, other));
    };
    if (shape.size() > 1 && std::ranges::any_of(shape, isNumberLetter) &&
        std::ranges::any_of(below, isLike))
      return row.line;
  }
  return 0;
}

}  // namespace clockhand
