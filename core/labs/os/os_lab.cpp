#include "core/labs/os/os_lab.h"

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

constexpr std::string_view answerPrefix = "Hit ratio = ";

// "5.56", "05.56", "100.00" or, from a count that has overflowed, "-231.67".
std::optional<std::int64_t> parseHundredths(std::string_view text) {
  const bool negative = text.starts_with('-');
  const auto sides = split(text.substr(negative ? 1 : 0), '.');
  if (sides.size() != 2 || sides[1].size() != 2) return std::nullopt;
  if (sides[0].size() > (sides[0].starts_with('0') ? 2 : 15)) return std::nullopt;
  const auto whole = parseUnsigned(sides[0]);
  const auto decimals = parseUnsigned(sides[1]);
  if (!whole || !decimals) return std::nullopt;
  const auto size = static_cast<std::int64_t>(*whole * 100 + *decimals);
  if (negative && size == 0) return std::nullopt;
  return negative ? -size : size;
}

}  // namespace

std::string labAnswerLine(std::uint64_t hits, std::uint64_t references, bool padded) {
  return fmt::format("{}{:0>{}}%", answerPrefix, percentText(hits, references), padded ? 5 : 1);
}

LabOutput readLabOutput(std::string_view output) {
  const std::size_t start = output.rfind(answerPrefix);
  const std::size_t sign = start == output.npos ? output.rfind('%') : output.find('%', start);
  if (sign == output.npos) return {};
  std::string_view number = output.substr(0, sign);
  number = number.substr(0, number.find_last_not_of(' ') + 1);
  number.remove_prefix(number.find_last_not_of("0123456789.-") + 1);

  const auto hundredths = parseHundredths(number);
  return {hundredths,
          hundredths && start != output.npos && start + answerPrefix.size() + number.size() == sign,
          start == 0 && trimmed(output.substr(sign + 1)).empty()};
}

}  // namespace clockhand
