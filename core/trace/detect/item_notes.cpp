#include "core/trace/detect/item_notes.h"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/list_style.h"
#include "core/trace/detect/repairs.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t digitsOfThousand = 3;
// Addresses of one program start with this many equal digits.
constexpr std::size_t sharedHighDigits = 2;
// Fewer names than this may end in R or W by chance.
constexpr std::size_t leastMarkedPages = 3;
// Brackets that come more often than once in this many items are notation, not a remark.
constexpr std::size_t itemsPerRemark = 4;
// The most names that a note lists.
constexpr std::size_t mostOddNames = 4;
// This many digits or letters in one item, or numbers in a row in a text, may be a reference
// string.
constexpr std::size_t suspectRun = 4;
// An exam's string has no more groups of digits.
constexpr std::size_t mostDigitGroups = 12;

bool isNumberItem(const Token& token) {
  return parseItem(token.text).isNumeric();
}

}  // namespace

// Every comma between digits could group thousands, and something else separates the numbers.
std::string noteOnThousands(const Head& head) {
  std::string first;
  bool otherGap = false;
  for (std::size_t at = 1; at < head.tokens.size(); ++at) {
    const Token& left = head.tokens[at - 1];
    const Token& right = head.tokens[at];
    if (right.end - right.written().size() != left.end + 1 || head.afterTitle()[left.end] != ',') {
      otherGap = true;
    } else if (left.text.size() > digitsOfThousand || right.text.size() != digitsOfThousand ||
               !parseUnsigned(left.text + right.text)) {
      return {};
    } else if (first.empty()) {
      first = left.written() + "," + right.written();
    }
  }
  if (!otherGap || first.empty()) return {};
  return fmt::format("{} was read as two pages. If it is one, remove such commas.",
                     inQuotes(first));
}

// No group comes twice, they start differently, and they are not aligned as addresses are.
std::string noteOnGroupedDigits(const Head& head) {
  const std::vector<Token>& tokens = head.tokens;
  if (tokens.size() < 2 || tokens.size() > mostDigitGroups || head.hasOneItemPerLine()) return {};
  const std::string& first = tokens.front().text;
  std::set<std::string> seen;
  const auto isGroup = [&](const Token& token) {
    const bool fits = &token == &tokens.back() ? token.text.size() <= first.size()
                                               : token.text.size() == first.size();
    return fits && parseUnsigned(token.text) && seen.insert(token.text).second;
  };
  const auto isAligned = [](const Token& token) {
    return parseUnsigned(token.text).value_or(0) % wordBytes == 0;
  };
  const auto startsAlike = [&](const Token& token) {
    return token.text.starts_with(first.substr(0, sharedHighDigits));
  };
  if (first.size() < suspectRun || !std::ranges::all_of(tokens, isGroup) ||
      std::ranges::all_of(tokens, isAligned) || std::ranges::all_of(tokens, startsAlike)) {
    return {};
  }
  return fmt::format(
      "{} was read as one page. If each digit is a page, put a space after every digit.",
      inQuotes(tokens.front().written()));
}

std::string noteOnLoneRun(const Head& head) {
  if (head.tokens.size() != 1 || head.hasNotation) return {};
  const Token& token = head.tokens.front();
  const bool digits = consistsOf(token.text, decimalDigits);
  if (token.text.size() < suspectRun || isUnspacedString(token.text) ||
      (!digits && !std::ranges::all_of(token.text, isAsciiLetter)))
    return {};
  return fmt::format(
      "{} was read as one page. If each {} is a page, separate them with spaces or commas.",
      inQuotes(token.written()), digits ? "digit" : "letter");
}

std::string noteOnDashedPairs(const Head& head) {
  const std::vector<Token>& tokens = head.tokens;
  // In 7-0-1 the dashes separate the pages, and a line break may leave two of them alone.
  const auto bothDashed = [](const Token& one, const Token& next) {
    return one.dashed && next.dashed;
  };
  const auto hasOtherMark = [](const Token& token) {
    return token.punctuated && !token.dashed && !token.startsLine;
  };
  if (std::ranges::adjacent_find(tokens, bothDashed) != tokens.end() &&
      std::ranges::none_of(tokens, hasOtherMark))
    return {};
  for (std::size_t at = 1; at < tokens.size(); ++at) {
    const std::string& first = tokens[at - 1].written();
    const std::string& last = tokens[at].written();
    const bool isPair = tokens[at].dashed && !tokens[at - 1].dashed &&
                        (at + 1 == tokens.size() || !tokens[at + 1].dashed);
    if (!isPair || parseOperation(first) || parseOperation(last)) continue;
    return fmt::format("{} was read as two pages. For all the pages between them too, write {}.",
                       inQuotes(fmt::format("{}-{}", first, last)),
                       inQuotes(fmt::format("{}..{}", first, last)));
  }
  return {};
}

std::string noteOnWriteMarks(const Head& head) {
  if (!head.complete || head.tokens.size() > mostTypedItems) return {};
  const auto hasOperation = [](const Token& token) {
    return token.text.size() == 2 && parseOperation(token.text.substr(1)) &&
           !isDigit(token.text[0]);
  };
  const bool allHaveOperations =
      head.tokens.size() >= leastMarkedPages && std::ranges::all_of(head.tokens, hasOperation);
  const std::string_view text = head.afterTitle();
  for (const Token& token : head.tokens) {
    const std::size_t start = token.end - std::min(token.end, token.written().size());
    if (start > 0 && text[start - 1] == '\'') break;  // The pages are in quotes.
    const bool primed = text.substr(token.end).starts_with('\'') && isShortItem(token.text);
    const bool starred =
        token.text.size() > 1 && token.text.starts_with('*') && isShortItem(token.text.substr(1));
    if (!primed && !starred && !(allHaveOperations && isLetterWithW(token.text))) continue;
    return fmt::format(
        "{} was read as the page {}, and not as a write. To write a page, put a star after it, as "
        "in B*.",
        inQuotes(token.written() + (primed ? "'" : "")), token.text);
  }
  return {};
}

std::string noteOnRemark(const Head& head) {
  const std::size_t brackets =
      countIf(head.tokens, [](const Token& token) { return token.opened > 0; });
  if (brackets == 0 || brackets * itemsPerRemark > head.tokens.size()) return {};
  const std::string_view text = head.afterTitle();
  for (const Token& token : head.tokens) {
    const std::string_view remark = isNumberItem(token) ? remarkAround(head, token) : "";
    if (remark.empty()) continue;
    // Brackets around nothing but pages may be those of a repeat.
    if (head.hasNotation &&
        !trimmed(text.substr(remark.data() + remark.size() - text.data())).empty())
      continue;
    return fmt::format(
        "The {} in {} was read as a page. If that is a remark, such as the marks for a question, "
        "remove all of it.",
        token.written(), inQuotes(remark));
  }
  return {};
}

std::string noteOnOddNames(const Head& head) {
  if (std::ranges::all_of(head.tokens, isNumberItem)) return {};
  const ListPlan list = listPlanOf(head, {});
  const NameShape usual = usualNameShape(head);
  const bool hasNumbers = std::ranges::any_of(head.tokens, isNumberItem);
  if (list.pairs != Pairs::none || (usual == NameShape::other && !hasNumbers)) return {};
  std::vector<std::string> odd;
  for (const Token& token : head.tokens) {
    const Item item = parseItem(token.text);
    const bool isName = item.isBareName() || item.kind == Item::Kind::operation;
    if (!isName || token.text == "*" || spells(token.text, "and") ||
        (list.writesWithW && isLetterWithW(token.text)))
      continue;
    if (hasNumbers) {
      return fmt::format(
          "{} was read as the name of a page, among pages that are numbers.{}",
          inQuotes(token.written()),
          item.isBareName() ? "" : " As an operation it must touch its page, as in W5.");
    }
    if (nameShapeOf(token.text) != usual && odd.size() < mostOddNames)
      addOnce(odd, inQuotes(token.written()));
  }
  if (odd.empty()) return {};
  return fmt::format("{} {} too. Remove what is not a page.", listed(odd),
                     odd.size() == 1 ? "is unlike the other pages, but was read as a page"
                                     : "are unlike the other pages, but were read as pages");
}

std::string noteOnLettersInPairs(const Head& head) {
  const auto isLetter = [](const Token& token) {
    return token.text.size() == 1 && !isDigit(token.text[0]);
  };
  if (head.lines.size() > 1 || !std::ranges::all_of(head.tokens, isLetter) ||
      listPlanOf(head, {}).pairs == Pairs::none)
    return {};
  return "R and W were read as operations. If they are pages, write them r:R and r:W.";
}

std::string noteOnNumbersInText(const Head& head) {
  const auto run =
      std::search_n(head.tokens.begin(), head.tokens.end(), suspectRun, true,
                    [](const Token& token, bool /*wanted*/) { return isNumberItem(token); });
  const auto isString = [](const Token& token) {
    return token.text.size() >= mostDigitGroups && consistsOf(token.text, decimalDigits);
  };
  const auto first = std::min(run, std::ranges::find_if(head.tokens, isString));
  if (first == head.tokens.end()) return {};
  return fmt::format(
      "Every word was read as a page. If only the numbers from {} on line {} are the pages, remove "
      "the text around them.",
      inQuotes(joined({first, first == run ? suspectRun : 1})), first->line);
}

}  // namespace clockhand
