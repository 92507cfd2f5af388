#include "core/trace/detect/refusals.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// A refusal needs more evidence than a note does.
constexpr std::size_t leastPairsOfLines = 10;
// A label, its value, and a unit or a remark. A wider line is a row of its own.
constexpr std::size_t mostCellsOfLabelledLine = 3;
// A record of several lines has no more fields than a row has.
constexpr std::size_t mostLinesOfRecord = mostNumbersInRow;

// Every second line is a 0 or a 1, and the lines between are addresses.
bool hasBitsBetweenAddresses(const Head& head) {
  std::size_t pairs = 0;
  for (std::size_t at = 1; at < head.tokens.size(); ++at) {
    const std::string& before = head.tokens[at - 1].text;
    pairs += (before == "0" || before == "1") && head.tokens[at].text.size() >= leastAddressDigits
                 ? 1
                 : 0;
  }
  const auto isHexadecimal = [](const Token& token) {
    return parseAddress(token.text) && !parseUnsigned(token.text);
  };
  return head.hasOneItemPerLine() && std::ranges::any_of(head.tokens, isHexadecimal) &&
         pairs >= leastPairsOfLines && pairs * farMore > head.tokens.size();
}

// The same labels start the lines, in turn: "op: R", "address: 0x10", "op: W".
bool hasLabelsInTurn(const Sample& sample) {
  std::vector<std::string> labels;
  for (const Record& line : recordsOf(sample.head.text, sample.input, '=', linesForDelimiter)) {
    if (line.width() > 1) labels.push_back(line.cells.front());
    if (line.width() > mostCellsOfLabelledLine) return false;
  }
  if (labels.empty()) return false;
  const std::size_t period = positionOf(std::span(labels).subspan(1), labels.front()) + 1;
  if (period < 2 || period > mostLinesOfRecord || labels.size() < period * farMore) return false;
  const auto isLabel = [](const std::string& label) {
    return isWord(label) && likelyMeaning(label) == Meaning::skip;
  };
  return std::all_of(labels.begin(), labels.begin() + static_cast<std::ptrdiff_t>(period),
                     isLabel) &&
         std::equal(labels.begin() + static_cast<std::ptrdiff_t>(period), labels.end(),
                    labels.begin()) &&
         hasDigit(sample.head.text);
}

// It has a key in quotes, with a colon after it.
bool isJsonWithKeys(std::string_view text) {
  const std::size_t key = text.find_first_not_of("[{ \t\r\n");
  if (key == std::string_view::npos || text[key] != '"' || !contains(text.substr(0, key), '{'))
    return false;
  const std::size_t end = text.find('"', key + 1);
  return end != std::string_view::npos && trimmed(text.substr(end + 1)).starts_with(':');
}

}  // namespace

std::string refusalOf(const Sample& sample) {
  if (isJsonWithKeys(sample.head.text)) {
    return "This is JSON with named values, which Clockhand does not read. Save the references "
           "with one on each line, or give only their array, as in [7, 0, 1].";
  }
  if (!hasLabelsInTurn(sample) && !hasBitsBetweenAddresses(sample.head)) return {};
  return "Each reference seems to take several lines, which Clockhand does not read. Save the "
         "trace with one reference on each line, as in 'W 0x1f00'.";
}

}  // namespace clockhand
