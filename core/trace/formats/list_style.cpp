#include "core/trace/formats/list_style.h"

#include <algorithm>
#include <array>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

bool isOperation(const Item& item) {
  return item.kind == Item::Kind::operation;
}

// The page of a pair may be called R or W too, unless all are or the others are numbers.
bool pairsThroughout(std::span<const Item> items, Pairs order, bool numeric) {
  bool otherPage = false;
  for (std::size_t at = 0; at + 1 < items.size(); at += 2) {
    const Item& page = items[order == Pairs::operationFirst ? at + 1 : at];
    if (!isOperation(items[order == Pairs::operationFirst ? at : at + 1]) || page.marked ||
        (numeric && isOperation(page))) {
      return false;
    }
    otherPage = otherPage || !isOperation(page);
  }
  return otherPage;
}

Pairs pairsOf(std::span<const Item> items, bool complete, bool numeric) {
  for (const Pairs order : {Pairs::operationFirst, Pairs::pageFirst}) {
    if ((items.size() % 2 == 0 || !complete) && pairsThroughout(items, order, numeric))
      return order;
  }
  // Pairs with a flaw are an error at the flaw, not a list of pages called R and W.
  const std::size_t operations = countIf(items, isOperation);
  const bool aboutHalf = operations * 5 >= items.size() * 2 && operations * 5 <= items.size() * 3;
  if (!aboutHalf || operations < (numeric ? 2 : 10)) return Pairs::none;
  std::size_t alternations = 0;
  for (std::size_t at = 1; at < items.size(); ++at) {
    alternations += isOperation(items[at - 1]) != isOperation(items[at]) ? 1 : 0;
  }
  if (alternations * 4 < (items.size() - 1) * 3) return Pairs::none;
  return isOperation(items.front()) ? Pairs::operationFirst : Pairs::pageFirst;
}

// As in "page 1, page 2".
bool repeatsOneWord(std::span<const Item> items) {
  std::string_view word;
  std::size_t times = 0;
  for (const Item& item : items) {
    if (!item.isBareName()) continue;
    if (times++ > 0 && lowercase(item.key.name) != lowercase(word)) return false;
    word = item.key.name;
  }
  return times > 1 && isWord(word);
}

void judgeNames(ListStyle& style, std::span<const Item> items, Notation notation) {
  std::array<std::size_t, 3> shapes{};
  std::size_t withW = 0;
  std::size_t pages = 0;
  for (const Item& item : items) {
    if (style.pairs != Pairs::none && isOperation(item)) continue;
    ++pages;
    if (item.isNumeric()) continue;
    ++shapes[static_cast<std::size_t>(nameShapeOf(item.key.name))];
    if (item.isBareName() && isLetterWithW(item.key.name)) ++withW;
  }
  const auto [letters, numbered, others] = shapes;
  style.writesWithW = notation != Notation::none && style.pairs == Pairs::none && letters > 0 &&
                      withW > 0 && (letters + withW) * 3 >= pages * 2;
  if (numbered * 2 >= pages) style.names = NameShape::numbered;
  if (letters * 2 >= pages || style.writesWithW) style.names = NameShape::letter;
  if (pages < 3) style.names = NameShape::other;
}

}  // namespace

NameShape nameShapeOf(std::string_view name) {
  if (firstCharacter(name).bytes == name.size())
    return isShortItem(name) ? NameShape::letter : NameShape::other;
  const std::size_t digits = name.find_first_of(decimalDigits);
  const bool numbered =
      digits > 0 && digits != std::string_view::npos && parseUnsigned(name.substr(digits));
  return numbered ? NameShape::numbered : NameShape::other;
}

ListStyle listStyleOf(const ReadJob& job) {
  const Head& head = job.head;
  std::vector<Item> items;
  std::size_t numbers = 0;
  std::size_t names = 0;
  std::size_t nearNumbers = 0;  // 1O, 2.5
  for (const Token& token : head.tokens) {
    const Item item = parseItem(token.text);
    if (item.kind == Item::Kind::command || token.text == "*" || spells(token.text, "and"))
      continue;
    items.push_back(item);
    if (item.isNumeric()) ++numbers;
    if (item.isBareName()) ++(isDigit(token.text.front()) ? nearNumbers : names);
  }
  const bool mostlyNumbers = numbers >= 2 * names + nearNumbers && (numbers > 0 || !head.complete);
  const bool numeric = mostlyNumbers || (numbers >= names + nearNumbers && repeatsOneWord(items));
  ListStyle style{pairsOf(items, head.complete, numeric), numeric, numbers > 0,
                  names + nearNumbers <= std::max<std::size_t>(2, numbers / 10)};
  judgeNames(style, items, job.options.notation);
  return style;
}

}  // namespace clockhand
