#include "core/trace/detect/list_style.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Two pairs and one stray item still count as pairs.
constexpr std::size_t leastPercentOfEachHalf = 40;
// One R among numbers is a stray word.
constexpr std::size_t leastOperationsAmongNumbers = 2;
// Fewer may be pages that are called R and W.
constexpr std::size_t leastOperationsAmongNames = 10;
// Two names show no usual shape.
constexpr std::size_t leastNamesForShape = 3;

bool isOperationItem(const Item& item) {
  return item.kind == Item::Kind::operation;
}

// Whether all items form pairs of an operation and a page. A page may itself be called R or W,
// unless all are or the list is numeric.
bool pairsThroughout(std::span<const Item> items, Pairs order, bool numeric) {
  bool otherPage = false;
  for (std::size_t at = 0; at + 1 < items.size(); at += 2) {
    const Item& page = items[order == Pairs::operationFirst ? at + 1 : at];
    if (!isOperationItem(items[order == Pairs::operationFirst ? at : at + 1]) || page.marked ||
        (numeric && isOperationItem(page))) {
      return false;
    }
    otherPage = otherPage || !isOperationItem(page);
  }
  return otherPage;
}

Pairs pairsOf(std::span<const Item> items, bool complete, bool numeric) {
  for (const Pairs order : {Pairs::operationFirst, Pairs::pageFirst}) {
    if ((items.size() % 2 == 0 || !complete) && pairsThroughout(items, order, numeric))
      return order;
  }
  // Pairs with a flaw are an error at the flaw, not a list of pages called R and W.
  const std::size_t operations = countIf(items, isOperationItem);
  const bool aboutHalf = std::min(operations, items.size() - operations) * 100 >=
                         items.size() * leastPercentOfEachHalf;
  if (!aboutHalf ||
      operations < (numeric ? leastOperationsAmongNumbers : leastOperationsAmongNames))
    return Pairs::none;
  std::size_t alternations = 0;
  for (std::size_t at = 1; at < items.size(); ++at) {
    alternations += isOperationItem(items[at - 1]) != isOperationItem(items[at]) ? 1 : 0;
  }
  if (!isTheRule(alternations, items.size() - 1)) return Pairs::none;
  return isOperationItem(items.front()) ? Pairs::operationFirst : Pairs::pageFirst;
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

// As in a question that was pasted whole.
bool hasStringAmongWords(std::span<const Item> items) {
  const auto isNumber = [](const Item& item, bool /*wanted*/) { return item.isNumeric(); };
  return std::search_n(items.begin(), items.end(), leastPagesInLine, true, isNumber) !=
             items.end() &&
         std::ranges::any_of(items, [](const Item& item) {
           return item.isBareName() && !hasDigit(item.key.name) && isWord(item.key.name);
         });
}

std::vector<Item> itemsOf(const Head& head) {
  std::vector<Item> items;
  for (const Token& token : head.tokens) {
    const Item item = parseItem(token.text);
    if (item.kind != Item::Kind::command && token.text != "*" && !spells(token.text, "and"))
      items.push_back(item);
  }
  return items;
}

std::size_t countOfShape(std::span<const Item> items, NameShape shape) {
  return countIf(items, [&](const Item& item) {
    return !item.isNumeric() && nameShapeOf(item.key.name) == shape;
  });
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

NameShape usualNameShape(const Head& head) {
  const std::vector<Item> items = itemsOf(head);
  for (const NameShape shape : {NameShape::letter, NameShape::numbered}) {
    if (items.size() >= leastNamesForShape && atLeastHalf(countOfShape(items, shape), items.size()))
      return shape;
  }
  return NameShape::other;
}

ListPlan listPlanOf(const Head& head, const ReadOptions& options) {
  using Items = ListPlan::Items;
  ListPlan list{.titleBytes = head.titleBytes};
  if (!options.wholeNames && !options.pageSize && head.complete && !head.hasNotation &&
      head.tokens.size() == 1 && isUnspacedString(head.tokens.front().text)) {
    list.items = Items::characters;
    return list;
  }
  const std::vector<Item> items = itemsOf(head);
  const std::size_t numbers = countIf(items, &Item::isNumeric);
  const std::size_t names = countIf(items, &Item::isBareName);
  // A name such as 1O or 2.5 counts half.
  const std::size_t nearNumbers = countIf(
      items, [](const Item& item) { return item.isBareName() && startsWithDigit(item.key.name); });
  const bool numeric = (clearlyMost(numbers + nearNumbers, numbers + nearNumbers + names) &&
                        (numbers > 0 || !head.complete)) ||
                       (numbers >= names && repeatsOneWord(items)) ||
                       (options.format.empty() && hasStringAmongWords(items));
  list.pairs = pairsOf(items, head.complete, numeric);
  const std::size_t letters = countOfShape(items, NameShape::letter);
  const std::size_t withW = countIf(
      items, [](const Item& item) { return item.isBareName() && isLetterWithW(item.key.name); });
  list.writesWithW = list.pairs == Pairs::none && letters > 0 && withW > 0 &&
                     clearlyMost(letters + withW, items.size());
  // A user who asks for a list by name has every item taken.
  const bool hasShortNames = options.format.empty() && list.pairs == Pairs::none &&
                             !list.writesWithW && usualNameShape(head) != NameShape::other;
  list.items = numeric         ? Items::numbers
               : hasShortNames ? Items::shortNames
               : numbers > 0   ? Items::mixed
                               : Items::names;
  return list;
}

}  // namespace clockhand
