#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

#include "core/trace/page_names.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {

// What one token of a list says.
struct Item {
  enum class Kind {
    number,     // 7, W7, 7W, w:7
    name,       // a, w:a
    operation,  // R, write: half of a pair, or else a name
    command,    // sync, flush
    tooLarge,   // digits beyond 64 bits
  };

  Kind kind = Kind::name;
  Op op = Op::read;
  bool marked = false;  // The token has its operation with it.
  PageKey key;          // A name points into the token's text.

  bool isNumeric() const { return kind == Kind::number || kind == Kind::tooLarge; }
  bool isBareName() const { return kind == Kind::name && !marked; }
};

Item parseItem(std::string_view text);

// The same in a list of hexadecimal addresses: 41f7a0, 0x10W, w:41f7a0, store.
Item parseAddressItem(std::string_view text);

// Whether `text` is `lower` in any letter case.
bool spells(std::string_view text, std::string_view lower);
bool spellsAny(std::string_view text, std::initializer_list<std::string_view> lower);

// R, W, read and write, in any letter case.
std::optional<Op> parseOperation(std::string_view text);
// The same, and l, s, load and store.
std::optional<Op> parseMemoryOperation(std::string_view text);

// Hexadecimal digits within 64 bits, with or without 0x.
std::optional<std::uint64_t> parseAddress(std::string_view text);
// "70" for 7.000e+01, as NumPy saves whole numbers; "" unless it shows all the digits of one.
std::string digitsOfScientific(std::string_view text);
// As in 0b1101, which could also be hexadecimal.
bool hasBinaryPrefix(std::string_view text);
// As in 25A5H. It needs a digit, or "each" would be a number.
bool hasHexSuffix(std::string_view text);

// Whether `text` has two letters in a row and is no operation, number or address.
bool isWord(std::string_view text);

// A number with or without an operation, a letter, or a letter and digits.
bool isShortItem(std::string_view text);

// A letter and a w, as some books write a write.
bool isLetterWithW(std::string_view text);

// Five or more digits, or capitals: a reference string without spaces.
bool isUnspacedString(std::string_view text);

// The sentence for an Item::Kind::tooLarge.
std::string outOfRangeText(std::string_view written);

}  // namespace clockhand
