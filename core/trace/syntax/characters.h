#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace clockhand {

// What a character does in typed text.
enum class Role : std::uint8_t {
  plain,
  space,
  lineBreak,
  separator,  // Commas, semicolons and arrows.
  bracket,    // Also quotes.
  dash,
  equals,
  fullStop,
  comment,
  conjunction,  // 和, which is "and" between numbers and a letter in a word.
};

Role roleOf(char32_t code);
// White space of any kind.
bool isBlank(char32_t code);

// The ASCII form of a full-width character or a dash; any other is returned as it is.
char32_t narrowed(char32_t code);
// Appends that form of the character which `bytes` spell.
void appendNarrowed(std::string& text, char32_t code, std::string_view bytes);

// `text` without white space of any kind around it.
std::string_view withoutBlanks(std::string_view text);
// The same, narrowed.
std::string cleaned(std::string_view text);

// LF, CR LF and a lone CR are one each.
std::uint64_t countLineBreaks(std::string_view text);

inline constexpr std::string_view decimalDigits = "0123456789";
inline constexpr std::string_view hexadecimalDigits = "0123456789abcdefABCDEF";

// False for an empty text.
bool consistsOf(std::string_view text, std::string_view allowed);
bool hasDigit(std::string_view text);
bool startsWithDigit(std::string_view text);
inline bool hasHexPrefix(std::string_view text) {
  return text.starts_with("0x") || text.starts_with("0X");
}

// Digits and nothing else, within 64 bits.
inline std::optional<std::uint64_t> parseInBase(std::string_view text, int base) {
  std::uint64_t value = 0;
  const char* end = text.data() + text.size();
  const auto [stop, problem] = std::from_chars(text.data(), end, value, base);
  return problem == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace clockhand
