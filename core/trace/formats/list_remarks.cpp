#include "core/trace/formats/list_remarks.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t none = std::string_view::npos;

bool isNumber(const Token& token) {
  return parseItem(token.text).isNumeric();
}

// The brackets around one of the head's tokens, if they hold a few words with at most two numbers,
// and the list is outside them; else "".
std::string_view remarkAround(const Head& head, const Token& token) {
  constexpr std::size_t mostBytes = 80;
  constexpr auto pairs = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"(", ")"}, {"[", "]"}, {"{", "}"}, {"（", "）"}, {"【", "】"}});
  const std::string_view text = head.afterTitle();
  const std::size_t from = token.end - std::min(token.end, mostBytes);
  const std::string_view near = text.substr(from, 2 * mostBytes);
  for (const auto& [opener, closer] : pairs) {
    const std::size_t open = near.substr(0, token.end - from).rfind(opener);
    const std::size_t close = open == none ? none : near.find(closer, open);
    if (close == none || from + close < token.end) continue;
    const std::string_view remark = near.substr(open, close + closer.size() - open);
    const auto first = std::ranges::upper_bound(head.tokens, from + open, {}, &Token::end);
    const auto last = std::ranges::upper_bound(head.tokens, from + close, {}, &Token::end);
    const auto numbers = std::count_if(first, last, isNumber);
    const auto outside = std::ssize(head.tokens) - (last - first);
    if (numbers <= 2 && outside > numbers && remark.find_first_of("\r\n") == none) return remark;
  }
  return {};
}

// "12" for ¹², and "" for any other text.
std::string raisedDigits(std::string_view text) {
  constexpr auto raised =
      std::to_array<std::string_view>({"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"});
  std::string digits;
  while (!text.empty()) {
    const auto* const digit =
        std::ranges::find_if(raised, [&](std::string_view one) { return text.starts_with(one); });
    if (digit == raised.end()) return {};
    digits += static_cast<char>('0' + (digit - raised.begin()));
    text.remove_prefix(digit->size());
  }
  return digits;
}

// An item with the numbers on either side of it, which are "" if there are none.
struct Stray {
  std::string_view before;
  std::string_view text;
  std::string_view after;
};

std::string_view numberOr(std::string_view text, std::string_view otherwise) {
  return parseUnsigned(text) ? text : otherwise;
}

std::string rangeHint(Stray stray) {
  if (const std::size_t tilde = stray.text.find('~'); tilde != none) {
    stray.before = numberOr(stray.text.substr(0, tilde), stray.before);
    stray.after = numberOr(stray.text.substr(tilde + 1), stray.after);
  } else if (!spells(stray.text, "to") && !spells(stray.text, "through")) {
    return {};
  }
  if (stray.before.empty() || stray.after.empty()) stray = {"1", "", "5"};
  return fmt::format("For a range of pages, write {}..{}.", stray.before, stray.after);
}

// How often the item asks to repeat something, or "" if it does not.
std::string timesOf(const Stray& stray) {
  const std::string_view text = stray.text;
  if (spells(text, "twice")) return "2";
  if (spells(text, "thrice")) return "3";
  if (spells(text, "times")) return std::string(numberOr(stray.before, "4"));
  if (lowercase(text).starts_with("repeat")) return std::string(numberOr(stray.after, "4"));
  if (text.starts_with("×"))
    return std::string(numberOr(text.substr(2), numberOr(stray.after, "4")));
  if (text.starts_with('x')) return std::string(numberOr(text.substr(1), ""));
  const std::string_view count = text.substr(0, text.size() - 1);
  return text.ends_with('x') && parseUnsigned(count) > 1 ? std::string(count) : raisedDigits(text);
}

// For a page with a star before it, or with a count joined to it: *2, 2*3, 2^3, 2³.
std::string joinedSignHint(std::string_view text) {
  if (text.starts_with('*') && parseUnsigned(text.substr(1))) {
    return fmt::format("To write to a page, put the star after it: {}*.", text.substr(1));
  }
  const std::size_t sign = text.find_first_not_of(decimalDigits);
  if (sign == 0 || sign == none) return {};
  const std::string_view page = text.substr(0, sign);
  const std::string_view rest = text.substr(sign);
  const std::size_t signBytes = rest.starts_with("×") ? 2 : 1;
  const bool isTimes = signBytes == 2 || rest.find_first_of("*^x") == 0;
  const std::string count =
      isTimes ? std::string(numberOr(rest.substr(signBytes), "")) : raisedDigits(rest);
  if (count.empty()) return {};
  std::string repeat = fmt::format("To repeat page {0}, write ({0})x{1}.", page, count);
  if (!rest.starts_with('*')) return repeat;
  return fmt::format("{} If the star marks a write, put a space after it: {}* {}.", repeat, page,
                     count);
}

std::string notationHint(const Stray& stray) {
  if (std::string range = rangeHint(stray); !range.empty()) return range;
  if (const std::string times = timesOf(stray); !times.empty()) {
    return fmt::format("To repeat pages, write (1 2 3)x{}.", times);
  }
  return joinedSignHint(stray.text);
}

}  // namespace

std::string hintOnStray(const ReadJob& job, const Token& stray) {
  const std::vector<Token>& tokens = job.head.tokens;
  const auto found = std::ranges::find_if(tokens, [&](const Token& token) {
    return token.line == stray.line && token.text == stray.text;
  });
  Stray seen{.text = stray.text};
  if (found != tokens.end()) {
    if (found != tokens.begin()) seen.before = numberOr(found[-1].text, "");
    if (found + 1 != tokens.end()) seen.after = numberOr(found[1].text, "");
  }
  if (job.options.notation != Notation::none) {
    if (std::string hint = notationHint(seen); !hint.empty()) return hint;
  }
  if (found == tokens.end() || isDigit(stray.text.front())) return {};
  const std::string_view remark = remarkAround(job.head, *found);
  return remark.empty() ? "" : fmt::format("Remove the whole remark {}.", inQuotes(remark));
}

void noteNumberInRemark(ReadJob& job) {
  const Head& head = job.head;
  const auto opens = [](const Token& token) { return token.opened > 0; };
  const std::size_t brackets = countIf(head.tokens, opens);
  if (job.isTrial || brackets == 0 || brackets * 4 > head.tokens.size()) return;
  const std::string_view text = head.afterTitle();
  for (const Token& token : head.tokens) {
    const std::string_view remark = isNumber(token) ? remarkAround(head, token) : "";
    if (remark.empty()) continue;
    // Brackets around nothing but pages may be those of a repeat.
    const std::string_view after = text.substr(remark.data() + remark.size() - text.data());
    if (head.hasNotation && !trimmed(after).empty()) continue;
    job.input.note(fmt::format(
        "The {} in {} was read as a page. If that is a remark, such as the marks for a question, "
        "remove all of it.",
        token.written(), inQuotes(remark)));
    return;
  }
}

}  // namespace clockhand
