#include "core/base/text.h"

#include <algorithm>
#include <charconv>
#include <locale>
#include <numeric>
#include <sstream>

#include <fmt/format.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

std::uint64_t scaledRatio(std::uint64_t part, std::uint64_t whole, std::uint64_t scale) {
  if (whole == 0) return 0;
  return part / whole * scale + (part % whole * scale * 2 + whole) / (whole * 2);
}

std::string hundredthsText(std::uint64_t hundredths) {
  return fmt::format("{}.{:02}", hundredths / 100, hundredths % 100);
}

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t editDistance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older;
  std::vector<std::size_t> above(b.size() + 1);
  std::iota(above.begin(), above.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::vector<std::size_t> row(b.size() + 1, i);
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replacing = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, replacing});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    older = std::move(above);
    above = std::move(row);
  }
  return above.back();
}

}  // namespace

std::string grouped(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t end = text.size(); end > 3; end -= 3) text.insert(end - 3, 1, ',');
  return text;
}

std::string counted(std::uint64_t count, std::string_view singular, std::string_view plural) {
  if (count == 1) return fmt::format("1 {}", singular);
  if (plural.empty()) return fmt::format("{} {}s", grouped(count), singular);
  return fmt::format("{} {}", grouped(count), plural);
}

std::string listed(std::span<const std::string> items, std::string_view conjunction) {
  const auto hasComma = [](const std::string& item) { return item.find(", ") != item.npos; };
  const bool nested = items.size() > 2 && std::ranges::any_of(items, hasComma);
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i + 1 == items.size() && i > 0) {
      text += fmt::format("{} {} ", nested ? ";" : "", conjunction);
    } else if (i > 0) {
      text += nested ? "; " : ", ";
    }
    text += items[i];
  }
  return text;
}

std::string percentText(std::uint64_t part, std::uint64_t whole) {
  return hundredthsText(scaledRatio(part, whole, 10'000));
}

std::string fractionText(std::uint64_t part, std::uint64_t whole) {
  const std::uint64_t millionths = scaledRatio(part, whole, 1'000'000);
  return fmt::format("{}.{:06}", millionths / 1'000'000, millionths % 1'000'000);
}

std::string twoDecimals(std::uint64_t part, std::uint64_t whole) {
  return hundredthsText(scaledRatio(part, whole, 100));
}

void replaceAll(std::string& text, std::string_view old, std::string_view replacement) {
  for (std::size_t at = 0; (at = text.find(old, at)) != std::string::npos;
       at += replacement.size()) {
    text.replace(at, old.size(), replacement);
  }
}

std::string lowercase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::string capitalised(std::string_view text) {
  std::string result(text);
  if (result[0] >= 'a' && result[0] <= 'z') result[0] = static_cast<char>(result[0] - 'a' + 'A');
  return result;
}

std::string shortened(std::string_view text, std::size_t mostBytes) {
  if (text.size() <= mostBytes) return std::string(text);
  while (mostBytes > 0 && (text[mostBytes] & 0xc0) == 0x80) --mostBytes;
  return std::string(text.substr(0, mostBytes)) + "…";
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n\f\v";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (;;) {
    const std::size_t end = text.find(separator);
    pieces.push_back(text.substr(0, end));
    if (end == std::string_view::npos) return pieces;
    text.remove_prefix(end + 1);
  }
}

std::optional<std::uint64_t> parseUnsigned(std::string_view text) {
  std::uint64_t value = 0;
  const auto [stop, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (problem != std::errc() || stop != text.data() + text.size()) return std::nullopt;
  return value;
}

// Through a stream, because libc++ before version 20 has no from_chars for double.
std::optional<double> parseReal(std::string_view text) {
  if (text.starts_with('+') || text.find_first_not_of("0123456789.eE+-") != text.npos) {
    return std::nullopt;
  }
  std::istringstream stream{std::string(text)};
  stream.imbue(std::locale::classic());
  double value = 0;
  return stream >> value && stream.eof() ? std::optional(value) : std::nullopt;
}

std::uint64_t parseInRange(std::string_view what, std::string_view text, std::uint64_t least,
                           std::uint64_t most) {
  const auto value = parseUnsigned(trimmed(text));
  if (!value || *value < least || *value > most) {
    throw UsageError(
        fmt::format("{} must be a whole number from {} to {}, not '{}'.", what, least, most, text));
  }
  return *value;
}

std::string spellingHint(std::string_view typed, std::span<const std::string> choices) {
  const std::string wanted = lowercase(typed);
  const std::string* nearest = nullptr;
  std::size_t least = std::max<std::size_t>(2, wanted.size() / 3) + 1;
  for (const std::string& choice : choices) {
    const bool abbreviates = wanted.size() > 3 && choice.starts_with(wanted);
    const std::size_t distance = abbreviates ? 1 : editDistance(wanted, choice);
    if (distance < least && distance < choice.size()) {
      least = distance;
      nearest = &choice;
    }
  }
  return nearest ? fmt::format(" Did you mean '{}'?", *nearest) : "";
}

}  // namespace clockhand
