#pragma once

#include <cstddef>
#include <string_view>

namespace clockhand {

inline constexpr char32_t invalidCode = 0x110000;
inline constexpr std::size_t mostCharacterBytes = 4;

struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;
};

Character firstWideCharacter(std::string_view text);

// Of no bytes if `text` is empty. A byte that starts no valid sequence is one `invalidCode`.
inline Character firstCharacter(std::string_view text) {
  if (text.empty()) return {};
  const auto byte = static_cast<unsigned char>(text.front());
  return byte < 0x80 ? Character{byte, 1} : firstWideCharacter(text);
}

// The length of the longest start of `text` that is ASCII, or valid UTF-8.
std::size_t asciiLength(std::string_view text);
std::size_t utf8Length(std::string_view text);

constexpr bool isControl(char32_t code) {
  return code < 0x20 || (code >= 0x7f && code < 0xa0);
}
constexpr bool isDigit(char32_t code) {
  return code >= '0' && code <= '9';
}
constexpr bool isAsciiLetter(char32_t code) {
  return (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
}
constexpr bool isAlphanumeric(char32_t code) {
  return isDigit(code) || isAsciiLetter(code);
}
constexpr bool isLineBreak(char32_t code) {
  return code == '\n' || code == '\r';
}

}  // namespace clockhand
