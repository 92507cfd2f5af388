#include "core/trace/input/utf8.h"

#include <array>
#include <cstdint>
#include <cstring>

#include <utf8proc.h>

namespace clockhand {

Character firstWideCharacter(std::string_view text) {
  utf8proc_int32_t code = 0;
  const auto bytes = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                                      std::ssize(text), &code);
  if (bytes < 0) return {invalidCode, 1};
  return {static_cast<char32_t>(code), static_cast<std::size_t>(bytes)};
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
