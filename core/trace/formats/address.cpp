#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "core/trace/formats/address_evidence.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Line = std::span<const Token>;

// An operation, an address, or both: R, 0x10, R0x10, 0x10W, w:0x10.
struct Field {
  std::optional<Op> op;
  std::string_view address;

  bool isCommand() const { return op == Op::sync || op == Op::flush; }
  bool isOperation() const { return address.empty() && !isCommand(); }
};

Field fieldOf(const Token& token) {
  const std::string_view text = token.text;
  if (parseAddress(text)) return {std::nullopt, text};
  if (const auto op = parseMemoryOperation(text.substr(0, text.size() - text.ends_with(':')))) {
    return {op};
  }
  if (spells(text, "i")) return {Op::read};  // An instruction fetch.
  if (const Item item = parseItem(text); item.kind == Item::Kind::command) return {item.op};
  if (text.size() > 2) {
    const std::string_view after = text.substr(text[1] == ':' ? 2 : 1);
    const std::string_view before = text.substr(0, text.size() - 1);
    const auto first = parseOperation(text.substr(0, 1));
    const auto last = parseOperation(text.substr(before.size()));
    if (first && (hasHexPrefix(after) || text[1] == ':')) return {first, after};
    if (last && parseAddress(before)) return {last, before};
  }
  return {std::nullopt, text};
}

bool hasThirdField(Line line) {
  if (line.size() != 3 || !line.front().startsLine) return false;
  const Field first = fieldOf(line[0]);
  const Field second = fieldOf(line[1]);
  return first.op.has_value() != second.op.has_value() &&
         (first.isOperation() || second.isOperation()) && !fieldOf(line[2]).op;
}

bool hasSizeField(Line line) {
  return line.size() == 2 && line[0].text.size() >= 4 && line[1].text.size() < 4 &&
         std::ranges::all_of(line[1].text, isDigit);
}

// On one line either every address has its operation, before it or after it, or none has.
class AddressReader {
 public:
  explicit AddressReader(ReadJob& job) : job_(job), pageSize_(job.usePageSize()) {}

  void read() {
    Tokenizer tokens = job_.tokensAfterTitle();
    Skipped thirdFields;
    for (Line line; !(line = tokens.nextLine(64)).empty();) {
      if (hasThirdField(line)) {
        thirdFields.add(line.front().line);
        line = line.first(2);
      }
      if (line.front().startsLine) {
        paired_ =
            std::ranges::any_of(line, [](auto& token) { return fieldOf(token).isOperation(); });
      }
      if (job_.options.format.empty() && !paired_ && hasSizeField(line)) {
        job_.input.fail(line.front().line,
                        fmt::format("{} could be two addresses, or one and its size. Put R or W "
                                    "after the first, or use --input-format address for two.",
                                    inQuotes(joined(line))));
      }
      for (const Token& token : line) take(token);
      if (waiting_ && tokens.atLineEnd()) failAsUnpaired(*waiting_);
    }
    thirdFields.note(job_.input, "third field");
    const bool couldBeNames = std::ranges::none_of(job_.head.text, isDigit);
    if (job_.options.format.empty() && (!paired_ || couldBeNames)) {
      job_.input.note(
          fmt::format("The numbers were read as hexadecimal addresses, in pages of {} "
                      "bytes; --input-format list reads each as a page.",
                      pageSize_));
    }
  }

 private:
  void take(const Token& token) {
    const Field field = fieldOf(token);
    if (waiting_) {
      const Field first = fieldOf(*waiting_);
      if (first.op.has_value() == field.op.has_value() ||
          first.isOperation() == field.isOperation()) {
        failAsUnpaired(*waiting_, &token);
      }
      add(first.op ? *first.op : *field.op, first.op ? token : *waiting_);
      waiting_.reset();
    } else if (field.isCommand()) {
      job_.add(token.line, *field.op);
    } else if (field.isOperation() || (paired_ && !field.op)) {
      waiting_ = token;
    } else {
      add(field.op.value_or(Op::read), token);
    }
  }

  void add(Op op, const Token& token) {
    const std::uint64_t address = job_.address(token.line, fieldOf(token).address);
    job_.add(token.line, op, job_.builder.page(address / pageSize_));
  }

  [[noreturn]] void failAsUnpaired(const Token& first, const Token* second = nullptr) const {
    job_.input.fail(
        first.line,
        fmt::format("{} is not an address with its operation, such as '0041f7a0 R' or "
                    "'W 0x1fff'. Complete or remove it.",
                    inQuotes(first.written() + (second ? " " + second->written() : ""))));
  }

  ReadJob& job_;
  std::uint64_t pageSize_;
  bool paired_ = false;
  std::optional<Token> waiting_;  // The first half of a pair.
};

}  // namespace

bool looksLikeAddresses(const ReadJob& job) {
  AddressEvidence evidence;
  std::size_t operations = 0;
  std::size_t addresses = 0;
  const bool sized = job.head.lines.size() > 2 && std::ranges::all_of(job.head.lines, hasSizeField);
  for (const Line line : job.head.lines) {
    const std::size_t used =
        line.size() - (hasThirdField(line) || (sized && hasSizeField(line)) ? 1 : 0);
    for (const Token& token : line.first(used)) {
      const Field field = fieldOf(token);
      if (field.op && !field.isCommand()) ++operations;
      if (field.address.empty()) continue;
      ++addresses;
      evidence.add(field.address);
    }
  }
  return evidence.holds(operations * 2 > addresses);
}

void readAddresses(ReadJob& job) {
  AddressReader(job).read();
}

}  // namespace clockhand
