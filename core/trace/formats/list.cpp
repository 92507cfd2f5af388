#include "core/trace/formats/list.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>

#include "core/trace/formats/list_notes.h"
#include "core/trace/formats/list_style.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Pairs = ListStyle::Pairs;

bool isDigitOrMark(char byte) {
  return (byte & 0x80) == 0 && ((byte | 0x20) < 'a' || (byte | 0x20) > 'z');
}

class ListReader {
 public:
  ListReader(ReadJob& job, ListPages allowed)
      : job_(job),
        tokens_(job.tokensAfterTitle()),
        allowed_(allowed),
        style_(allowed == ListPages::any ? listStyleOf(job.head) : ListStyle{.numeric = true}) {}

  bool read() {
    for (std::size_t i = 0; i < job_.tokensSetAside; ++i) tokens_.next(token_);
    while (tokens_.next(token_)) {
      if (token_.text == "*" && token_.startsLine && tokens_.atLineEnd()) {
        checkpoints_.add(token_.line);
      } else if (!isFinalAnd()) {
        readItem(parseItem(token_.text));
      }
    }
    checkpoints_.note(job_.input, "checkpoint", "(*)");
    if (hasNumbers_ && !firstName_.empty()) {
      job_.input.note(fmt::format(
          "{} was read as the name of a page, among pages that are numbers.{}",
          inQuotes(firstName_),
          parseOperation(firstName_) ? " As an operation it must touch its page, as in W5." : ""));
    }
    if (style_.pairs != Pairs::none && !style_.someNumbers) noteLettersInPairs(job_);
    if (parseOperation(firstName_) && style_.numeric) noteOperationColumn(job_);
    return bareNumbers_;
  }

 private:
  bool isFinalAnd() {
    return spells(token_.text, "and") && job_.builder.length() > 0 &&
           tokens_.hasLeft(style_.pairs == Pairs::none ? 1 : 2);
  }

  void readItem(const Item& item) {
    const bool bareNumber = item.isNumeric() && !item.marked && style_.pairs == Pairs::none;
    if (!bareNumber && allowed_ == ListPages::bareNumbers) {
      fail(token_, "is not a whole number, as everything in the lab's input must be.");
    }
    bareNumbers_ = bareNumbers_ && bareNumber;
    if (item.kind == Item::Kind::command) {
      job_.add(token_.line, item.op);
    } else if (style_.pairs != Pairs::none) {
      readPair(item);
    } else {
      job_.add(token_.line, item.marked ? item.op : Op::read, pageOf(item, token_));
      if (bareNumber && !job_.tracksLines()) readPlainNumbers();
    }
  }

  void readPair(const Item& first) {
    const bool operationFirst = style_.pairs == Pairs::operationFirst;
    const bool whole = tokens_.next(partner_);
    const Item second = whole ? parseItem(partner_.text) : Item{.kind = Item::Kind::command};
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
    job_.add(token_.line, operation.op, pageOf(page, operationFirst ? partner_ : token_));
  }

  void readPlainNumbers() {
    for (;;) {
      const std::span<std::uint64_t> numbers = tokens_.nextNumbers(batch_);
      if (numbers.empty()) return;
      if (const auto pageSize = job_.options.pageSize) {
        for (std::uint64_t& number : numbers) number /= *pageSize;
      }
      job_.builder.addReads(numbers);
    }
  }

  PageId pageOf(const Item& item, const Token& token) {
    if (item.kind == Item::Kind::tooLarge) {
      job_.input.fail(token.line, outOfRangeText(token.written()) +
                                      " If each digit is a page, separate them with spaces.");
    }
    if (const auto pageSize = job_.options.pageSize; pageSize && style_.numeric) {
      if (item.key.kind != PageKey::Kind::number) {
        fail(token, "is not a decimal address. Leave out --page-size if these are pages.");
      }
      job_.reading.pageSize = pageSize;
      return job_.builder.page(item.key.magnitude / *pageSize);
    }
    if (item.kind == Item::Kind::number) {
      hasNumbers_ = true;
    } else if (!item.marked) {
      checkName(item, token);
    }
    return job_.builder.page(item.key);
  }

  void checkName(const Item& item, const Token& token) {
    const bool loneLetter = item.kind == Item::Kind::operation && token.text.size() == 1;
    if (token.text.starts_with(':')) {
      fail(token, "is not a page. If this is JSON, give only the array of pages, as in [7, 0, 1].");
    }
    const bool strayMark = style_.someNumbers && std::ranges::all_of(token.text, isDigitOrMark);
    if ((style_.numeric && !loneLetter) || strayMark) {
      const bool hexadecimal = token.text.size() >= 4 && parseAddress(token.text);
      fail(token, hexadecimal ? "is not a number like the other pages. If they are hexadecimal "
                                "addresses, use --input-format address (or dinero)."
                              : "is not a number like the other pages. Correct or remove it, or "
                                "put r: before it if it is a page's name.");
    }
    if (std::ranges::any_of(token.text, [](char byte) { return byte >= 0 && byte < ' '; })) {
      fail(token, "holds a control character. Remove it, or use --input-format words.");
    }
    if (firstName_.empty()) firstName_ = token.written();
  }

  [[noreturn]] void fail(const Token& token, std::string_view predicate) const {
    job_.input.fail(token.line, fmt::format("{} {}", inQuotes(token.written()), predicate));
  }

  ReadJob& job_;
  Tokenizer tokens_;
  ListPages allowed_;
  ListStyle style_;
  Token token_;
  Token partner_;
  std::vector<std::uint64_t> batch_ = std::vector<std::uint64_t>(1024);
  Skipped checkpoints_;
  bool bareNumbers_ = true;
  bool hasNumbers_ = false;
  std::string firstName_;
};

}  // namespace

bool readListItems(ReadJob& job, ListPages allowed) {
  const bool bareNumbers = ListReader(job, allowed).read();
  if (allowed == ListPages::any) {
    noteLoneRun(job);
    noteLetterCase(job);
  }
  return bareNumbers;
}

void readList(ReadJob& job) {
  readListItems(job, ListPages::any);
}

}  // namespace clockhand
