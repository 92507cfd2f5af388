#include "core/check/output/printed_numbers.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

std::int64_t valueOfDigits(std::string_view digits) {
  return static_cast<std::int64_t>(
      std::min<std::uint64_t>(parseUnsigned(digits).value_or(INT64_MAX), INT64_MAX));
}

PrintedNumber numberAt(std::string_view text, std::size_t start,
                       std::optional<std::int64_t> likely) {
  std::string digits(leadingDigits(text.substr(start)));
  PrintedNumber number{start, start + digits.size(), valueOfDigits(digits)};
  std::size_t end = number.end;
  while (number.end - start <= 3 && end < text.size() && hasAny(",.'_ ", text.substr(end, 1)) &&
         text[end] == text[number.end] && leadingDigits(text.substr(end + 1)).size() == 3) {
    digits += text.substr(end + 1, 3);
    end += 4;
  }
  const bool hasCommas = end > number.end && text[number.end] == ',' && number.count != likely;
  if (hasCommas || valueOfDigits(digits) == likely) number = {start, end, valueOfDigits(digits)};
  const std::string_view rest = text.substr(number.end);
  const std::string_view decimals =
      rest.starts_with('.') ? leadingDigits(rest.substr(1)) : std::string_view();
  number.hasDecimals = !decimals.empty();
  number.end += number.hasDecimals ? decimals.size() + 1 : 0;
  if (decimals.find_first_not_of('0') != std::string_view::npos) number.count.reset();
  if (trimmed(text.substr(number.end, 2)).starts_with('%')) number.count.reset();
  // The dash of "faults-7" or "faults --7" is no sign, and some programs write "faults :-7".
  const bool negative = start > 1 && text[start - 1] == '-' && hasAny(" :=", {&text[start - 2], 1});
  if (negative && number.count && number.count != likely) number.count = -*number.count;
  return number;
}

}  // namespace

bool hasAny(std::string_view text, std::string_view bytes) {
  return text.find_first_of(bytes) != std::string_view::npos;
}

std::string withoutColours(std::string_view output) {
  std::string text;
  for (std::size_t escape = 0; (escape = output.find("\x1b[")) != std::string_view::npos;) {
    text += output.substr(0, escape);
    output.remove_prefix(
        std::min(output.find_first_not_of("0123456789;?", escape + 2), output.size() - 1) + 1);
  }
  return text.append(output);
}

std::string folded(std::string_view original) {
  std::string text = lowercase(original);
  for (const char* groupSpace : {"\u00a0", "\u202f"}) replaceAll(text, groupSpace, " ");
  replaceAll(text, "\uff1a", ":");
  std::string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool isSymbol = text[at] == '\xe2' && !hasAny(text.substr(at, 3), "\n");
    plain += isSymbol ? '|' : text[at];
    at += isSymbol ? 2 : 0;
  }
  return plain;
}

bool isLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || static_cast<unsigned char>(byte) >= 0x80;
}

std::string_view leadingDigits(std::string_view text) {
  return text.substr(0, text.find_first_not_of(decimalDigits));
}

std::vector<PrintedNumber> numbersIn(std::string_view text, std::optional<std::int64_t> likely) {
  std::vector<PrintedNumber> numbers;
  for (std::size_t at = 0;
       (at = text.find_first_of(decimalDigits, at)) != std::string_view::npos;) {
    const PrintedNumber number = numberAt(text, at, likely);
    const bool inName = at > 0 && isLetter(text[at - 1]) && (at == 1 || !isLetter(text[at - 2]));
    if (!inName) numbers.push_back(number);
    at = number.end;
  }
  return numbers;
}

std::vector<std::string_view> decimalsIn(std::string_view text) {
  std::vector<PrintedNumber> numbers;
  for (const PrintedNumber& next : numbersIn(text, {})) {
    const std::size_t end = numbers.empty() ? 0 : numbers.back().end;
    if (end > 0 && contains(split(", . e- e+", ' '), text.substr(end, next.start - end))) {
      numbers.back().end = next.end;
    } else {
      numbers.push_back(next);
    }
  }
  const auto isInWord = [&](std::size_t at) { return at < text.size() && isLetter(text[at]); };
  std::vector<std::string_view> found;
  for (auto [start, end, count, hasDecimals] : numbers) {
    // A row of dots that leads to the number is no part of it.
    for (const char mark : {'.', '-'}) {
      const bool isLeader = start > 1 && (text[start - 2] == '.' || isInWord(start - 2));
      if (start > 0 && text[start - 1] == mark && !isLeader) --start;
    }
    if (text.substr(end).starts_with('e') && !leadingDigits(text.substr(end + 1)).empty())
      end += 1 + leadingDigits(text.substr(end + 1)).size();
    if (isInWord(start - 1) || isInWord(end)) continue;
    for (const std::string_view percent : {"%", " %"}) {
      if (text.substr(end).starts_with(percent)) end += percent.size();
    }
    found.push_back(text.substr(start, end - start));
  }
  return found;
}

}  // namespace clockhand
