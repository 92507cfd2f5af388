#pragma once

#include <cstdint>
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
};

Role roleOf(char32_t code);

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

}  // namespace clockhand
