#include "core/trace/input/utf8.h"

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

namespace clockhand {

Character firstWideCharacter(std::string_view text) {
  constexpr Character invalid{invalidCode, 1};
  constexpr std::array<char32_t, 5> leastCode{0, 0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text.front());
  const auto bytes = static_cast<std::size_t>(std::countl_one(lead));
  if (bytes < 2 || bytes > mostCharacterBytes || bytes > text.size()) return invalid;
  char32_t code = lead & (0x7fU >> bytes);
  for (const char next : text.substr(1, bytes - 1)) {
    if ((next & 0xc0) != 0x80) return invalid;
    code = code << 6 | (next & 0x3f);
  }
  const bool surrogate = code >= 0xd800 && code < 0xe000;
  if (code < leastCode[bytes] || code >= invalidCode || surrogate) return invalid;
  return {code, bytes};
}

std::size_t asciiLength(std::string_view text) {
  std::size_t length = 0;
  for (std::array<std::uint64_t, 4> words{}; length + sizeof words <= text.size();
       length += sizeof words) {
    std::memcpy(words.data(), text.data() + length, sizeof words);
    if ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) break;
  }
  while (length < text.size() && (text[length] & 0x80) == 0) ++length;
  return length;
}

std::size_t utf8Length(std::string_view text) {
  std::size_t length = 0;
  for (;;) {
    length += asciiLength(text.substr(length));
    const Character character = firstCharacter(text.substr(length));
    if (character.bytes == 0 || character.code == invalidCode) return length;
    length += character.bytes;
  }
}

}  // namespace clockhand
