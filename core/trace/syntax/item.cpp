#include "core/trace/syntax/item.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

bool isLetter(char32_t code) {
  const bool symbol = code >= 0x2000 && code < 0x3040;
  return isAsciiLetter(code) || (code >= 0xc0 && !symbol);
}

Item pageItem(std::string_view text) {
  const PageKey name = nameKey(text);
  if (text.size() > 1 && text.front() == '+' && isDigit(text[1])) text.remove_prefix(1);
  if (text.empty() || (!isDigit(text.front()) && text.front() != '-')) return {.key = name};
  if (const auto key = integerKey(text)) return {.kind = Item::Kind::number, .key = *key};
  if (const auto value = hasBinaryPrefix(text) ? parseInBase(text.substr(2), 2)
                                               : parseInBase(digitsOfScientific(text), 10)) {
    return {.kind = Item::Kind::number, .key = {.magnitude = *value}};
  }
  if (text.starts_with('-')) text.remove_prefix(1);
  const bool integer = hasHexPrefix(text) ? consistsOf(text.substr(2), hexadecimalDigits)
                                          : consistsOf(text, decimalDigits);
  return {.kind = integer ? Item::Kind::tooLarge : Item::Kind::name, .key = name};
}

std::optional<Item> markedItem(std::string_view operation, std::string_view page, bool anyName) {
  const auto op = parseOperation(operation);
  if (!op || page.empty()) return std::nullopt;
  Item item = anyName && (hasBinaryPrefix(page) || !digitsOfScientific(page).empty())
                  ? Item{.key = nameKey(page)}
                  : pageItem(page);
  if (!item.isNumeric() && !anyName) return std::nullopt;
  item.op = *op;
  item.marked = true;
  return item;
}

std::optional<Item> markedItem(std::string_view text) {
  if (const std::size_t colon = text.find(':'); colon != std::string_view::npos) {
    const std::string_view before = text.substr(0, colon);
    const std::string_view after = text.substr(colon + 1);
    const auto item = markedItem(before, after, true);
    return item ? item : markedItem(after, before, false);
  }
  for (const std::size_t letters : {1, 3, 4, 5}) {
    if (text.size() <= letters) break;
    const std::size_t rest = text.size() - letters;
    if (auto item = markedItem(text.substr(0, letters), text.substr(letters), false)) return item;
    if (auto item = markedItem(text.substr(rest), text.substr(0, rest), false)) return item;
  }
  return std::nullopt;
}

}  // namespace

Item parseItem(std::string_view text) {
  Item item = pageItem(text);
  if (item.isNumeric()) return item;
  if (const auto op = parseOperation(text.substr(0, text.size() - text.ends_with(':')))) {
    item.kind = Item::Kind::operation;
    item.op = *op;
    return item;
  }
  for (const Op command : {Op::sync, Op::flush}) {
    if (spells(text, opName(command))) return {.kind = Item::Kind::command, .op = command};
  }
  return markedItem(text).value_or(item);
}

Item parseAddressItem(std::string_view text) {
  const auto addressItem = [&](std::string_view address, std::optional<Op> op) -> Item {
    if (address.ends_with('H')) address.remove_suffix(1);
    const auto value = parseAddress(address);
    if (!value) return {.key = nameKey(text)};
    return {Item::Kind::number, op.value_or(Op::read), op.has_value(), {.magnitude = *value}};
  };
  const Item bare = addressItem(text, std::nullopt);
  if (bare.isNumeric()) return bare;
  const std::string_view word = text.substr(0, text.size() - text.ends_with(':'));
  // An i is an instruction fetch.
  if (const auto op = spells(word, "i") ? Op::read : parseMemoryOperation(word)) {
    return {Item::Kind::operation, *op, false, bare.key};
  }
  if (const Item item = parseItem(text); item.kind == Item::Kind::command) return item;
  if (text.size() <= 2) return bare;
  const std::string_view after = text.substr(text[1] == ':' ? 2 : 1);
  const auto first = parseOperation(text.substr(0, 1));
  if (first && (hasHexPrefix(after) || text[1] == ':')) return addressItem(after, first);
  const auto last = parseOperation(text.substr(text.size() - 1));
  return last ? addressItem(text.substr(0, text.size() - 1), last) : bare;
}

bool spells(std::string_view text, std::string_view lower) {
  return std::ranges::equal(text, lower, [](char typed, char wanted) {
    return (typed >= 'A' && typed <= 'Z' ? typed | 0x20 : typed) == wanted;
  });
}

bool spellsAny(std::string_view text, std::initializer_list<std::string_view> lower) {
  return std::ranges::any_of(lower, [&](std::string_view word) { return spells(text, word); });
}

std::optional<Op> parseOperation(std::string_view text) {
  if (spells(text, "r") || spells(text, "read") || text == "读") return Op::read;
  if (spells(text, "w") || spells(text, "write") || text == "写") return Op::write;
  return std::nullopt;
}

std::optional<Op> parseMemoryOperation(std::string_view text) {
  if (spells(text, "l") || spells(text, "load")) return Op::read;
  if (spells(text, "s") || spells(text, "store")) return Op::write;
  return parseOperation(text);
}

std::string digitsOfScientific(std::string_view text) {
  const std::size_t mark = text.find("e+");
  if (mark == std::string_view::npos || mark < 2 || text[1] != '.') return {};
  const std::string digits = text[0] + std::string(text.substr(2, mark - 2));
  const std::uint64_t exponent = parseUnsigned(text.substr(mark + 2)).value_or(UINT64_MAX);
  if (exponent >= digits.size() || !consistsOf(digits, decimalDigits)) return {};
  const auto length = static_cast<std::size_t>(exponent + 1);
  return digits.find_first_not_of('0', length) == std::string::npos ? digits.substr(0, length) : "";
}

bool hasBinaryPrefix(std::string_view text) {
  return text.starts_with("0b") && consistsOf(text.substr(2), "01");
}

bool hasHexSuffix(std::string_view text) {
  return (text.ends_with('H') || text.ends_with('h')) &&
         consistsOf(text.substr(0, text.size() - 1), hexadecimalDigits) && hasDigit(text);
}

std::optional<std::uint64_t> parseAddress(std::string_view text) {
  if (hasHexPrefix(text)) text.remove_prefix(2);
  return parseInBase(text, 16);
}

bool isWord(std::string_view text) {
  bool twoLetters = false;
  bool afterLetter = false;
  for (std::string_view rest = text; !rest.empty() && !twoLetters;) {
    const Character character = firstCharacter(rest);
    twoLetters = std::exchange(afterLetter, isLetter(character.code)) && afterLetter;
    rest.remove_prefix(character.bytes);
  }
  if (!twoLetters || !parseItem(text).isBareName()) return false;
  // "face" and "added" are words, though they could be hexadecimal.
  return !parseAddress(text) || (!hasDigit(text) && text.size() < 8);
}

bool isShortItem(std::string_view text) {
  const Character first = firstCharacter(text);
  const std::string_view rest = text.substr(first.bytes);
  if (isLetter(first.code) && (rest.empty() || consistsOf(rest, decimalDigits))) return true;
  return parseItem(text).isNumeric();
}

bool isLetterWithW(std::string_view text) {
  return text.size() == 2 && isLetter(static_cast<unsigned char>(text[0])) &&
         (text[1] | 0x20) == 'w';
}

bool isUnspacedString(std::string_view text) {
  return text.size() >= 5 &&
         (consistsOf(text, decimalDigits) ||
          (consistsOf(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") && parseItem(text).isBareName()));
}

std::string outOfRangeText(std::string_view written) {
  return fmt::format("{} is outside the range of page numbers, {} to {} (64 bits).",
                     inQuotes(written), INT64_MIN, UINT64_MAX);
}

}  // namespace clockhand
