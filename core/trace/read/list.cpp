#include <array>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/lab_input.h"
#include "core/trace/read/list_steps.h"
#include "core/trace/read/readers.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Items = ListPlan::Items;

constexpr std::size_t batchSize = 1024;

bool isDigitOrMark(char byte) {
  return (byte & 0x80) == 0 && !isAsciiLetter(byte);
}

class ListReader {
 public:
  // With `onlyBare`, anything but a plain number is an error.
  ListReader(ReadJob& job, Tokenizer& tokens, const ListPlan& list, bool onlyBare)
      : job_(job), tokens_(tokens), list_(list), onlyBare_(onlyBare), steps_(job) {
    // A lab's header and its surplus pages are dropped only at the end. Its count may be 1 % off,
    // and under a small limit a little more.
    constexpr std::uint64_t leastSurplus = 1000;
    if (isOf(Items::numbers))
      job.builder.allowExtra(fullLabHeader + job.maxReferences / 100 + leastSurplus);
  }

  void read() {
    while (next(token_)) {
      job_.lastItemLine = token_.startsLine ? token_.line : 0;
      if (token_.kind != Token::Kind::item) {
        readSign();
      } else if (token_.text == "*" && token_.startsLine && tokens_.atLineEnd()) {
        checkpoints_.add(token_.line);
      } else if (!isFinalAnd()) {
        readItem(itemOf(token_));
      }
    }
    steps_.finish();
    checkpoints_.note(job_.input, "checkpoint", "(*)");
  }

 private:
  bool isOf(Items items) const { return list_.items == items; }

  bool next(Token& token) {
    if (std::exchange(isAhead_, false)) {
      std::swap(token, ahead_);
    } else if (!tokens_.next(token)) {
      return false;
    }
    steps_.followBrackets(token);
    return true;
  }

  bool isFinalAnd() {
    return spells(token_.text, "and") && job_.builder.length() > 0 &&
           tokens_.hasLeft(list_.pairs == Pairs::none ? 1 : 2);
  }

  Item itemOf(const Token& token) {
    const std::string_view text = token.text;
    Item item = isOf(Items::hexadecimal) ? parseAddressItem(text) : parseItem(text);
    if (token.grouped) noteOnce(token, "Digits in groups of four were read as one number");
    if (token.hexSuffix) noteOnce(token, "An H marks a hexadecimal number");
    if (!isOf(Items::hexadecimal) && hasBinaryPrefix(text))
      noteOnce(token, "0b marks a binary number");
    const bool endsInW = list_.writesWithW && isLetterWithW(text);
    if (!token.starred && !endsInW) return item;
    if (item.marked || item.kind == Item::Kind::command)
      job_.failAt(token, "has two operations. Remove the star.");
    if (endsInW) item.key.name = text.substr(0, 1);
    if (item.kind == Item::Kind::operation) item.kind = Item::Kind::name;
    if (!item.isNumeric() && isOf(Items::numbers)) checkName(item, token);
    const bool isW = endsInW || token.written().ends_with("ʷ");
    noteOnce(token, isW ? "A w after a page marks a write" : "A star after a page marks a write");
    item.op = Op::write;
    item.marked = true;
    return item;
  }

  void noteOnce(const Token& token, std::string_view rule) {
    if (contains(notedRules_, rule)) return;
    notedRules_.push_back(rule);
    job_.input.note(fmt::format("{}, as in {}.", rule, inQuotes(token.written())),
                    Note::Kind::notation);
  }

  void leaveBareNumbers() {
    if (onlyBare_)
      job_.failAt(token_, "is not a whole number, as everything in the lab's input must be.");
    job_.bareNumbers = false;
  }

  void readSign() {
    leaveBareNumbers();
    if (token_.kind == Token::Kind::repeat) return steps_.repeat(token_);
    if (list_.pairs != Pairs::none) {
      job_.failAt(token_,
                  "cannot stand among pairs. Join each operation to its page, as in W1..W9.");
    }
    bool hasEnd = next(partner_);
    if (hasEnd && spells(partner_.text, "and")) hasEnd = next(partner_);
    if (!hasEnd || partner_.kind != Token::Kind::item) {
      job_.failAt(token_, "has no page after it. Say where the pages end, as in 1, 2, …, 100.");
    }
    const Item end = itemOf(partner_);
    if (job_.plan.pageSize || end.kind == Item::Kind::tooLarge) checkPage(end, partner_);
    steps_.fillUpTo(token_, partner_, end);
  }

  void readItem(const Item& item) {
    if (!item.isNumeric() || item.marked || token_.hexSuffix || list_.pairs != Pairs::none)
      leaveBareNumbers();
    if (item.kind == Item::Kind::command) return steps_.add(token_.line, item.op, {});
    if (isOf(Items::hexadecimal)) return readAddress(item);
    if (list_.pairs != Pairs::none) {
      readPair(item, list_.pairs);
    } else {
      addPage(item.marked ? item.op : Op::read, item, token_);
    }
    if (isOf(Items::numbers) && steps_.takesNumbers()) readPlainNumbers();
  }

  // On one line each address has its operation, or none has.
  void readAddress(const Item& item) {
    if (token_.startsLine) linePairs_.reset();
    if (item.marked) return addPage(item.op, item, token_);
    Pairs pairs = item.kind == Item::Kind::operation ? Pairs::operationFirst : Pairs::none;
    if (pairs == Pairs::none) {
      checkPage(item, token_);
      isAhead_ = !tokens_.atLineEnd() && tokens_.next(ahead_);
      if (isAhead_ && parseAddressItem(ahead_.text).kind == Item::Kind::operation)
        pairs = Pairs::pageFirst;
    }
    if (linePairs_.value_or(pairs) != pairs ||
        (pairs == Pairs::operationFirst && tokens_.atLineEnd())) {
      job_.failAt(token_,
                  "is not an address with its operation, such as '0041f7a0 R' or 'W 0x1fff'. "
                  "Complete or remove it.");
    }
    linePairs_ = pairs;
    if (pairs != Pairs::none) return readPair(item, pairs);
    addPage(Op::read, item, token_);
  }

  void readPair(const Item& first, Pairs order) {
    const bool operationFirst = order == Pairs::operationFirst;
    const bool whole = next(partner_);
    const bool isItem = whole && partner_.kind == Token::Kind::item;
    const Item second = isItem ? itemOf(partner_) : Item{.kind = Item::Kind::command};
    const Item& operation = operationFirst ? first : second;
    const Item& page = operationFirst ? second : first;
    if (operation.kind != Item::Kind::operation || page.kind == Item::Kind::command ||
        page.marked || (page.kind == Item::Kind::operation && list_.items >= Items::numbers)) {
      job_.failAt({.text = whole ? joined(std::array{token_, partner_}) : token_.written(),
                   .line = token_.line},
                  fmt::format("is not a pair like the others, such as '{}'. Give each page its "
                              "operation, or join the two (W5) and leave reads bare.",
                              operationFirst ? "W 5" : "5 W"));
    }
    addPage(operation.op, page, operationFirst ? partner_ : token_);
  }

  void readPlainNumbers() {
    for (;;) {
      const std::string_view text = tokens_.textAhead();
      ScannedNumbers scanned;
      if (list_.pairs == Pairs::none) scanned = scanNumbers(text, numbers_);
      const bool withOperations = scanned.count == 0 && !job_.bareNumbers;
      if (withOperations) scanned = scanAccesses(text, list_.pairs, numbers_, ops_);
      if (scanned.count == 0) return;
      tokens_.takeAhead(scanned.bytes);
      job_.lastItemLine = 0;
      steps_.addNumbers(std::span(numbers_).first(scanned.count),
                        std::span(ops_).first(withOperations ? scanned.count : 0));
    }
  }

  void addPage(Op op, const Item& item, const Token& token) {
    checkPage(item, token);
    steps_.add(token.line, op, item.key);
  }

  void checkPage(const Item& item, const Token& token) const {
    if (isOf(Items::hexadecimal) && item.kind != Item::Kind::number) {
      job_.failAt(token,
                  fmt::format("is not a hexadecimal address from 0 to {:x}. Correct or remove it.",
                              UINT64_MAX));
    }
    if (item.kind == Item::Kind::tooLarge) {
      job_.input.fail(token.line, outOfRangeText(token.written()) +
                                      " If each digit is a page, separate them with spaces.");
    }
    if (job_.plan.pageSize && item.key.kind != PageKey::Kind::number)
      job_.failAt(token, "is not a decimal address.");
    if (item.kind != Item::Kind::number && !item.marked) checkName(item, token);
  }

  void checkName(const Item& item, const Token& token) const {
    const bool loneLetter = item.kind == Item::Kind::operation && token.text.size() == 1;
    if ((isOf(Items::numbers) && !loneLetter) ||
        (isOf(Items::mixed) && std::ranges::all_of(token.text, isDigitOrMark))) {
      job_.failAt(token, "is not a number like the other pages. Correct or remove it.");
    }
    if (isOf(Items::shortNames) && !hasDigit(token.text) && isWord(token.text) &&
        !parseAddress(token.text)) {
      job_.failAt(token,
                  "is a word, unlike the other pages. Remove it. Commands such as pin, unpin and "
                  "free are not simulated.");
    }
    if (std::ranges::any_of(token.text, [](unsigned char byte) { return byte < ' '; })) {
      job_.failAt(token, "holds a control character. Remove it.");
    }
  }

  ReadJob& job_;
  Tokenizer& tokens_;
  const ListPlan list_;
  bool onlyBare_;
  ListSteps steps_;
  Token token_;
  Token partner_;
  Token ahead_;
  bool isAhead_ = false;  // ahead_ has been read, and comes next.
  std::optional<Pairs> linePairs_;
  std::vector<std::uint64_t> numbers_ = std::vector<std::uint64_t>(batchSize);
  std::vector<Op> ops_ = std::vector<Op>(batchSize);
  Skipped checkpoints_;
  std::vector<std::string_view> notedRules_;
};

void readCharacters(ReadJob& job, Tokenizer& tokens) {
  job.bareNumbers = false;
  for (Token token; tokens.next(token);) {
    if (!isUnspacedString(token.text))
      job.failAt(token, "is not a run of digits or of capital letters.");
    for (const char& character : token.text) {
      const auto digit = static_cast<std::uint64_t>(character - '0');
      job.add(
          token.line, Op::read,
          digit < 10 ? job.builder.page(digit) : job.builder.page(std::string_view(&character, 1)));
    }
    job.input.note(
        fmt::format(
            "{} was read as {} references, one for each {}. If it is one page, put r: before it.",
            inQuotes(token.written()), grouped(token.text.size()),
            isDigit(token.text.front()) ? "digit" : "letter"),
        Note::Kind::notation);
  }
}

}  // namespace

void readLayout(ReadJob& job, const ListPlan& list) {
  Tokenizer tokens = job.tokensAfter(list.titleBytes);
  if (list.items == Items::characters) return readCharacters(job, tokens);
  Token skipped;
  for (std::size_t left = job.presumedHeader.size(); left > 0; --left) tokens.next(skipped);
  ListReader(job, tokens, list, false).read();
}

void readBareNumbers(ReadJob& job, Tokenizer& tokens) {
  ListReader(job, tokens, {Items::numbers}, true).read();
}

}  // namespace clockhand
