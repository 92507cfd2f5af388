#include "core/check/program/labelled_output.h"

#include <algorithm>
#include <limits>

#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::string_view decimalDigits = "0123456789";
constexpr std::size_t nowhere = std::string_view::npos;

// A terminal's colours, such as ESC [31m, hold digits.
std::string withoutColours(std::string_view output) {
  std::string text;
  for (std::size_t escape = 0; (escape = output.find("\x1b[")) != nowhere;) {
    text += output.substr(0, escape);
    output.remove_prefix(
        std::min(output.find_first_not_of("0123456789;?", escape + 2), output.size() - 1) + 1);
  }
  return text.append(output);
}

std::string_view leadingDigits(std::string_view text) {
  return text.substr(0, text.find_first_not_of(decimalDigits));
}

std::int64_t valueOfDigits(std::string_view digits) {
  constexpr std::uint64_t most = std::numeric_limits<std::int64_t>::max();
  return static_cast<std::int64_t>(std::min(parseUnsigned(digits).value_or(most), most));
}

std::optional<std::int64_t> countStartingAt(std::string_view text, std::size_t start,
                                            std::optional<std::int64_t> likely) {
  std::string_view rest = text.substr(start);
  std::string digits(leadingDigits(rest));
  rest.remove_prefix(digits.size());
  const bool mayBeGrouped = digits.size() <= 3 && valueOfDigits(digits) != likely;
  while (mayBeGrouped && rest.starts_with(',') && leadingDigits(rest.substr(1)).size() == 3) {
    digits += rest.substr(1, 3);
    rest.remove_prefix(4);
  }
  if (rest.starts_with('.') && leadingDigits(rest.substr(1)).find_first_not_of('0') != nowhere)
    return std::nullopt;
  // The dash of "faults-7" or "faults --7" is no sign.
  const std::string_view before = text.substr(0, start);
  const bool negative = before.ends_with(" -") || before.ends_with(":-") || before.ends_with("=-");
  const std::int64_t value = valueOfDigits(digits);
  // Some programs write "faults :-7".
  return negative && value != likely ? -value : value;
}

// Where the number starts in "7 page faults", given the place of "faults" or of "page faults".
std::size_t numberBefore(std::string_view text, std::size_t label) {
  const std::size_t lineStart = label == 0 ? 0 : text.rfind('\n', label - 1) + 1;
  const std::string_view before = text.substr(lineStart, label - lineStart);
  const std::size_t last = before.find_last_not_of("abcdefghijklmnopqrstuvwxyz \t");
  if (last == nowhere || decimalDigits.find(before[last]) == nowhere) return nowhere;
  const std::size_t start = before.find_last_not_of("0123456789,.", last) + 1;
  return lineStart + before.find_first_of(decimalDigits, start);
}

std::string lineAround(std::string_view text, std::size_t at) {
  const std::size_t start = text.rfind('\n', at) + 1;
  return std::string(trimmed(text.substr(start, text.find('\n', at) - start)));
}

std::string_view withoutMarks(std::string_view words) {
  constexpr std::string_view marks = " \t\r:=,.;-*>|()[]%";
  words = words.substr(0, words.find_last_not_of(marks) + 1);
  return words.substr(std::min(words.find_first_not_of(marks), words.size()));
}

}  // namespace

LabelledNumber numberAtLabel(std::string_view output, std::string_view label,
                             std::optional<std::int64_t> likely) {
  const std::string text = withoutColours(output);
  const std::string folded = lowercase(text);
  const std::size_t at = folded.rfind(lowercase(label));
  if (at == nowhere) return {};
  const std::size_t end = at + label.size();
  std::size_t number = text.find_first_of(decimalDigits, end);
  // "faults:" promises a number, which may be on the next line. "7 faults" and "7 faults, 3 hits"
  // do not.
  const std::size_t mark =
      text.find_first_of("0123456789:=,;\n", label.ends_with(':') ? end - 1 : end);
  const bool promisesNone = mark == nowhere || std::string_view(",;\n").find(text[mark]) != nowhere;
  const std::size_t before = numberBefore(folded, at);
  const bool isCsv = mark == end && mark + 1 == number && text[mark] == ',';
  if (promisesNone && !isCsv && before != nowhere) number = before;
  if (number == nowhere) return {true, lineAround(text, at)};
  return {true, lineAround(text, number), countStartingAt(text, number, likely)};
}

std::vector<std::string> labelsIn(std::string_view output) {
  constexpr std::size_t mostLabels = 12;
  constexpr std::size_t longestLabel = 60;
  std::vector<std::string> labels;
  const auto add = [&](std::string_view words) {
    const std::string label(withoutMarks(words));
    const auto isLetter = [](char byte) { return static_cast<unsigned char>(byte) >= 'A'; };
    if (label.size() > longestLabel || std::ranges::count_if(label, isLetter) < 2) return;
    std::erase(labels, label);
    labels.push_back(label);
    if (labels.size() > mostLabels) labels.erase(labels.begin());
  };
  const std::string text = withoutColours(output);
  for (std::string_view line : split(text, '\n')) {
    const bool startsWithNumber = !leadingDigits(trimmed(line)).empty();
    for (std::size_t number = 0; (number = line.find_first_of(decimalDigits)) != nowhere;) {
      add(line.substr(0, number));
      line.remove_prefix(number + leadingDigits(line.substr(number)).size());
    }
    if (startsWithNumber || trimmed(line).ends_with(':')) add(line);
  }
  return labels;
}

}  // namespace clockhand
