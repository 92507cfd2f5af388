#include "core/trace/formats/list.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/list_notes.h"
#include "core/trace/formats/list_remarks.h"
#include "core/trace/formats/list_steps.h"
#include "core/trace/formats/list_style.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t batchSize = 1024;
constexpr std::size_t mostNotedNames = 4;

bool isDigitOrMark(char byte) {
  return (byte & 0x80) == 0 && !isAsciiLetter(byte);
}

class ListReader {
 public:
  ListReader(ReadJob& job, ListPages allowed)
      : job_(job),
        tokens_(job.tokensAfterTitle()),
        allowed_(allowed),
        style_(allowed == ListPages::any ? listStyleOf(job) : ListStyle{.numeric = true}),
        inBytes_(allowed == ListPages::addresses || (job.options.pageSize && style_.numeric)),
        steps_(job, inBytes_ ? job.options.pageSize.value_or(defaultPageSize) : 1) {}

  bool read() {
    for (std::size_t i = 0; i < job_.tokensSetAside; ++i) tokens_.next(token_);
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
    noteAll();
    return bareNumbers_;
  }

 private:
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
           tokens_.hasLeft(style_.pairs == Pairs::none ? 1 : 2);
  }

  Item itemOf(const Token& token) {
    const std::string_view text = token.text;
    Item item = allowed_ == ListPages::addresses ? parseAddressItem(text) : parseItem(text);
    const bool endsInW = style_.writesWithW && isLetterWithW(text);
    if (!token.starred && !endsInW) return item;
    if (item.marked || item.kind == Item::Kind::command)
      fail(token, "has two operations. Remove the star.");
    if (endsInW) item.key.name = text.substr(0, 1);
    if (item.kind == Item::Kind::operation) item.kind = Item::Kind::name;
    if (!item.isNumeric() && style_.numeric) checkName(item, token);
    if (!std::exchange(hasWriteSuffix_, true)) {
      const bool isW = endsInW || token.written().ends_with("ʷ");
      job_.input.note(fmt::format("{} after a page marks a write, as in {}.",
                                  isW ? "A w" : "A star", inQuotes(token.written())));
    }
    job_.reading.usesNotation = true;
    item.op = Op::write;
    item.marked = true;
    return item;
  }

  void readSign() {
    if (allowed_ == ListPages::bareNumbers) failAsNoLabNumber();
    bareNumbers_ = false;
    if (token_.kind == Token::Kind::repeat) return steps_.repeat(token_);
    if (style_.pairs != Pairs::none) {
      fail(token_, "cannot stand among pairs. Join each operation to its page, as in W1..W9.");
    }
    bool hasEnd = next(partner_);
    if (hasEnd && spells(partner_.text, "and")) hasEnd = next(partner_);
    if (!hasEnd || partner_.kind != Token::Kind::item) {
      fail(token_, "has no page after it. Say where the pages end, as in 1, 2, …, 100.");
    }
    const Item end = itemOf(partner_);
    if (inBytes_ || end.kind == Item::Kind::tooLarge) checkPage(end, partner_);
    steps_.fillUpTo(token_, partner_, end);
  }

  void readItem(const Item& item) {
    const bool bareNumber =
        item.isNumeric() && !item.marked && !token_.hexSuffix && style_.pairs == Pairs::none;
    if (!bareNumber && allowed_ == ListPages::bareNumbers) failAsNoLabNumber();
    bareNumbers_ = bareNumbers_ && bareNumber;
    if (item.kind == Item::Kind::command) return steps_.add(token_.line, item.op, {});
    if (allowed_ == ListPages::addresses) return readAddress(item);
    if (style_.pairs != Pairs::none) {
      readPair(item, style_.pairs);
    } else {
      addPage(item.marked ? item.op : Op::read, item, token_);
    }
    if (style_.numeric && steps_.takesNumbers()) readPlainNumbers();
  }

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
      fail(token_,
           "is not an address with its operation, such as '0041f7a0 R' or 'W 0x1fff'. "
           "Complete or remove it.");
    }
    linePairs_ = pairs;
    if (pairs != Pairs::none) return readPair(item, pairs);
    hasBareAddress_ = true;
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
        page.marked || (page.kind == Item::Kind::operation && style_.numeric)) {
      const std::string pair = whole ? joined(std::array{token_, partner_}) : token_.written();
      job_.input.fail(
          token_.line,
          fmt::format("{} is not a pair like the others, such as '{}'. Give each page its "
                      "operation, or join the two (W5) and leave reads bare.",
                      inQuotes(pair), operationFirst ? "W 5" : "5 W"));
    }
    addPage(operation.op, page, operationFirst ? partner_ : token_);
  }

  void readPlainNumbers() {
    for (;;) {
      const std::string_view text = tokens_.textAhead();
      ScannedNumbers scanned;
      if (style_.pairs == Pairs::none) scanned = scanNumbers(text, numbers_);
      const bool withOperations = scanned.count == 0 && !bareNumbers_;
      if (withOperations) scanned = scanAccesses(text, style_.pairs, numbers_, ops_);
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

  void checkPage(const Item& item, const Token& token) {
    if (allowed_ == ListPages::addresses) {
      if (item.kind == Item::Kind::number) return;
      fail(token, fmt::format("is not a hexadecimal address from 0 to {:x}. Correct or remove it.",
                              UINT64_MAX));
    }
    if (item.kind == Item::Kind::tooLarge) {
      job_.input.fail(token.line, outOfRangeText(token.written()) +
                                      " If each digit is a page, separate them with spaces.");
    }
    if (inBytes_) {
      if (item.key.kind != PageKey::Kind::number) failAsNoDecimalAddress(token);
      job_.reading.pageSize = job_.options.pageSize;
    } else if (item.kind == Item::Kind::number) {
      hasNumbers_ = true;
    } else if (!item.marked) {
      checkName(item, token);
    }
  }

  void checkName(const Item& item, const Token& token) {
    const bool loneLetter = item.kind == Item::Kind::operation && token.text.size() == 1;
    if (token.text.starts_with(':')) {
      fail(token, "is not a page. If this is JSON, give only the array of pages, as in [7, 0, 1].");
    }
    const bool strayMark = style_.someNumbers && std::ranges::all_of(token.text, isDigitOrMark);
    if ((style_.numeric && !loneLetter) || strayMark) failAsStray(token);
    if (std::ranges::any_of(token.text, [](unsigned char byte) { return byte < ' '; })) {
      failOffering(token, "holds a control character. Remove it.",
                   {asFormat(job_, "words", "Read as a text, with every byte kept")});
    }
    if (firstName_.empty()) firstName_ = token.written();
    if (style_.names != NameShape::other && nameShapeOf(token.text) != style_.names &&
        oddNames_.size() < mostNotedNames) {
      addOnce(oddNames_, inQuotes(token.written()));
    }
  }

  void noteAll() {
    checkpoints_.note(job_.input, "checkpoint", "(*)");
    noteHexSuffix(job_);
    if (hasBareAddress_) noteBareAddresses(job_);
    if (hasNumbers_ && !firstName_.empty()) {
      job_.input.note(fmt::format(
          "{} was read as the name of a page, among pages that are numbers.{}",
          inQuotes(firstName_),
          parseOperation(firstName_) ? " As an operation it must touch its page, as in W5." : ""));
    }
    if (!oddNames_.empty()) {
      const bool one = oddNames_.size() == 1;
      job_.input.note(fmt::format(
          "{} {} unlike the other pages, but {} too. Remove what is not a page.", listed(oddNames_),
          one ? "is" : "are", one ? "was read as a page" : "were read as pages"));
    }
    if (style_.pairs != Pairs::none && !style_.someNumbers) noteLettersInPairs(job_);
  }

  [[noreturn]] void failAsStray(const Token& token) {
    const std::string_view predicate = "is not a number like the other pages.";
    if (token.text.size() >= 4 && parseAddress(token.text)) {
      failIfAnyWorks(token, predicate, {asHexAddresses()});
    }
    if (!style_.fewNames && parseAddress(token.text) && job_.head.hasOneItemPerLine()) {
      failIfAnyWorks(
          token, predicate,
          {asFields(job_, parseFields("page:hex"), "Read the pages as hexadecimal numbers")});
    }
    const bool isRows = job_.head.lines.size() > 1 && job_.columns().guess.findsRows();
    if (isRows || !lineAdvice(job_).empty()) fail(token, predicate);
    if (const std::string hint = hintOnStray(job_, token); !hint.empty()) {
      fail(token, fmt::format("{} {}", predicate, hint));
    }
    const std::string sentence =
        sentenceOn(token, fmt::format("{} Correct or remove it{}.", predicate,
                                      style_.fewNames && allowed_ == ListPages::any
                                          ? ", or put r: before it if it is a page's name"
                                          : ""));
    failWithAdvice(job_, sentence,
                   token.startsLine && isWord(token.text) ? adviceToStopBefore(job_, token.line)
                                                          : Alternatives());
  }

  [[noreturn]] void failAsNoDecimalAddress(const Token& token) const {
    failOffering(token, "is not a decimal address.",
                 {withoutPageSize(job_, "Read the numbers as pages"), asHexAddresses()});
  }

  Alternative asHexAddresses() const {
    return asFormat(job_, "address", "Read as hexadecimal addresses");
  }

  [[noreturn]] void failAsNoLabNumber() const {
    fail(token_, "is not a whole number, as everything in the lab's input must be.");
  }

  [[noreturn]] void failOffering(const Token& token, std::string_view predicate,
                                 Alternatives untried) const {
    failIfAnyWorks(token, predicate, std::move(untried));
    fail(token, predicate);
  }

  void failIfAnyWorks(const Token& token, std::string_view predicate, Alternatives untried) const {
    const Alternatives tried = working(job_, std::move(untried), token.written());
    if (!tried.empty()) failWithAdvice(job_, sentenceOn(token, predicate), tried);
  }

  [[noreturn]] void fail(const Token& token, std::string_view predicate) const {
    throw Error(sentenceOn(token, predicate));
  }

  std::string sentenceOn(const Token& token, std::string_view predicate) const {
    return job_.input.located(token.line,
                              fmt::format("{} {}", inQuotes(token.written()), predicate));
  }

  ReadJob& job_;
  Tokenizer tokens_;
  ListPages allowed_;
  ListStyle style_;
  bool inBytes_;  // The numbers are addresses.
  ListSteps steps_;
  Token token_;
  Token partner_;
  Token ahead_;
  bool isAhead_ = false;  // ahead_ has been read, and comes next.
  std::optional<Pairs> linePairs_;
  std::vector<std::uint64_t> numbers_ = std::vector<std::uint64_t>(batchSize);
  std::vector<Op> ops_ = std::vector<Op>(batchSize);
  Skipped checkpoints_;
  bool bareNumbers_ = true;
  bool hasNumbers_ = false;
  bool hasBareAddress_ = false;
  bool hasWriteSuffix_ = false;
  std::string firstName_;
  std::vector<std::string> oddNames_;  // In quotes.
};

void readUnspacedList(ReadJob& job) {
  job.tokensAfterTitle();
  const Token& token = job.head.tokens.front();
  for (const char& character : token.text) {
    const auto digit = static_cast<std::uint64_t>(character - '0');
    job.add(
        token.line, Op::read,
        digit < 10 ? job.builder.page(digit) : job.builder.page(std::string_view(&character, 1)));
  }
  job.reading.usesNotation = true;
  job.input.note(fmt::format(
      "{} was read as {} references, one for each {}. If it is one page, put r: before it.",
      inQuotes(token.written()), grouped(token.text.size()),
      isDigit(token.text.front()) ? "digit" : "letter"));
}

}  // namespace

bool readListItems(ReadJob& job, ListPages allowed) {
  const bool bareNumbers = ListReader(job, allowed).read();
  if (allowed == ListPages::any) {
    noteLoneRun(job);
    noteLetterCase(job);
    noteDashedPairs(job);
    noteNumberInRemark(job);
    noteOtherWriteMarks(job);
  }
  return bareNumbers;
}

void readListOfAddresses(ReadJob& job) {
  job.usePageSize();
  readListItems(job, ListPages::addresses);
  doubtColumns(job);
}

void noteBareAddresses(ReadJob& job) {
  if (!job.detects()) return;
  const std::string sentence =
      fmt::format("The numbers were read as hexadecimal addresses, in pages of {}.",
                  counted(*job.reading.pageSize, "byte"));
  // A program's trace is long. What is typed may be the numbers or names of pages.
  constexpr std::size_t mostTyped = 100;
  const bool mayBePages = job.head.complete && job.head.tokens.size() <= mostTyped &&
                          !job.options.pageSize && job.builder.names().size() > 1 &&
                          !job.head.tokens.front().hexSuffix;
  doubtOrNote(job, sentence, mayBePages ? working(job, {asPlainList(job)}) : Alternatives());
}

bool isUnspacedList(const ReadJob& job) {
  const Head& head = job.head;
  return job.options.notation == Notation::exam && !job.options.pageSize &&
         job.options.column.empty() && head.complete && !head.hasNotation &&
         head.tokens.size() == 1 && isUnspacedString(head.tokens.front().text);
}

void readList(ReadJob& job) {
  if (isUnspacedList(job)) return readUnspacedList(job);
  readListItems(job, ListPages::any);
}

}  // namespace clockhand
