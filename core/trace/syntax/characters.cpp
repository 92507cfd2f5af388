#include "core/trace/syntax/characters.h"

#include <algorithm>
#include <array>

#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

constexpr std::array<Role, 128> asciiRoles = [] {
  std::array<Role, 128> roles{};
  const auto give = [&](Role role, std::string_view characters) {
    for (const char character : characters) roles[character] = role;
  };
  give(Role::space, " \t\v\f\x1a");
  give(Role::lineBreak, "\r\n");
  give(Role::separator, ",;|>");
  give(Role::bracket, "()[]{}<\"'`");
  give(Role::dash, "-");
  give(Role::equals, "=");
  give(Role::fullStop, ".");
  give(Role::comment, "#");
  return roles;
}();

constexpr bool within(char32_t code, char32_t first, char32_t last) {
  return code >= first && code <= last;
}

constexpr bool among(char32_t code, std::u32string_view codes) {
  return codes.find(code) != std::u32string_view::npos;
}

bool isArrow(char32_t code) {
  return within(code, 0x2190, 0x21ff) || within(code, 0x2794, 0x27bf) ||
         within(code, 0x27f0, 0x27ff) || within(code, 0xffe9, 0xffec) ||
         among(code, U"\u2b62\u2b95\uf0e0");  // The last is Word's replacement for "-->".
}

}  // namespace

Role roleOf(char32_t code) {
  if (code < asciiRoles.size()) return asciiRoles[code];
  if (narrowed(code) != code) return asciiRoles[narrowed(code)];
  if (among(code, U"\x85\u2028\u2029")) return Role::lineBreak;
  if (within(code, 0x2000, 0x200f) || among(code, U"\u00a0\u1680\u202f\u205f\u2060\u3000\ufeff")) {
    return Role::space;
  }
  if (among(code, U"、､﹐﹑﹔،•") || isArrow(code)) return Role::separator;
  if (within(code, 0x2018, 0x201f) || within(code, 0x3008, 0x3011) || among(code, U"«»‹›⟨⟩〔〕")) {
    return Role::bracket;
  }
  if (code == U'和') return Role::conjunction;
  return among(code, U"。｡") ? Role::fullStop : Role::plain;
}

bool isBlank(char32_t code) {
  const Role role = roleOf(code);
  return role == Role::space || role == Role::lineBreak;
}

char32_t narrowed(char32_t code) {
  if (within(code, U'！', U'～')) return code - U'！' + '!';
  return within(code, 0x2010, 0x2015) || code == U'−' ? '-' : code;
}

std::string_view withoutBlanks(std::string_view text) {
  const auto blankBytes = [&](std::size_t at) {
    const Character character = firstCharacter(text.substr(at));
    return isBlank(character.code) ? character.bytes : 0;
  };
  while (const std::size_t bytes = blankBytes(0)) text.remove_prefix(bytes);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && (text[last] & 0xc0) == 0x80) --last;
    if (blankBytes(last) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

std::string cleaned(std::string_view text) {
  std::string clean;
  for (text = withoutBlanks(text); !text.empty();) {
    const Character character = firstCharacter(text);
    appendNarrowed(clean, character.code, text.substr(0, character.bytes));
    text.remove_prefix(character.bytes);
  }
  return clean;
}

void appendNarrowed(std::string& text, char32_t code, std::string_view bytes) {
  if (narrowed(code) < 0x80) {
    text += static_cast<char>(narrowed(code));
  } else {
    text += bytes;
  }
}

std::uint64_t countLineBreaks(std::string_view text) {
  const auto breaksAt = [&](std::size_t at, char next) {
    const int loneReturn = int{text[at] == '\r'} & int{next != '\n'};
    return static_cast<std::uint8_t>(int{text[at] == '\n'} | loneReturn);
  };
  // A run of fixed length, with no branch and a byte for its count, compiles to vector code.
  constexpr std::size_t run = 240;
  std::uint64_t breaks = 0;
  std::size_t at = 0;
  for (; at + run < text.size(); at += run) {
    std::uint8_t inRun = 0;
    for (std::size_t i = 0; i < run; ++i) inRun += breaksAt(at + i, text[at + i + 1]);
    breaks += inRun;
  }
  for (; at < text.size(); ++at) breaks += breaksAt(at, at + 1 < text.size() ? text[at + 1] : ' ');
  return breaks;
}

bool consistsOf(std::string_view text, std::string_view allowed) {
  return !text.empty() && text.find_first_not_of(allowed) == std::string_view::npos;
}

bool hasDigit(std::string_view text) {
  return std::ranges::any_of(text, isDigit);
}

bool startsWithDigit(std::string_view text) {
  return !text.empty() && isDigit(text.front());
}

}  // namespace clockhand
