#include "core/trace/detect/repairs.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/roles.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

Candidates meaningsFor(const Sample& sample, Fields fields, std::size_t op,
                       const std::string& first) {
  std::vector<std::string> unknown{first};
  std::size_t rows = 0;
  for (const Record& row : sample.rows().body) {
    const std::string word = plainCell(row.cell(op));
    if (word.empty() || fields[op].meaningOf(word)) continue;
    if (unknown.size() < mostFewValues) addOnce(unknown, word);
    rows += guessedMeaning(word) == Meaning::skip ? 1 : 0;
  }
  // To skip most of the rows would be no reading of them.
  if (mostOf(rows, sample.rows().body.size()) || !std::ranges::all_of(unknown, fitsInFields))
    return {};
  for (const std::string& word : unknown) fields[op].words.push_back({word, guessedMeaning(word)});
  Candidates repairs{{sample.asFields(fields), odds::even, "Read as " + rolesInWords(fields)}};
  if (unknown.size() > 1 || guessedMeaning(first) != Meaning::skip) return repairs;
  for (const Meaning meaning : {Meaning::read, Meaning::write}) {
    fields[op].words.back().meaning = meaning;
    repairs.push_back({sample.asFields(fields), odds::even, "Read as " + rolesInWords(fields)});
  }
  return repairs;
}

Candidates repairsOfRows(const Sample& sample, const RowsPlan& failed, const BadLine& bad) {
  const std::vector<Record> rows = rowsOf(bad.text(), sample.input, failed.delimiter, 1);
  if (rows.empty() || failed.amidOutput) return {};
  Fields fields = failed.fields;
  if (const auto op = fieldWith(fields, FieldRole::op)) {
    const std::string word = plainCell(rows[0].cell(*op));
    if (!word.empty() && !fields[*op].meaningOf(word))
      return meaningsFor(sample, fields, *op, word);
  }
  Field& reference = fields[referenceField(fields)];
  // A word in place of a number is more likely a line that is no reference, and a number with
  // marks in it is no name.
  const std::string_view cell = rows[0].cell(referenceField(fields));
  if (reference.base != Base::decimal || (isWord(cell) && !hasDigit(cell)) ||
      consistsOf(cell, "0123456789,.+E"))
    return {};
  reference.base = Base::hexadecimal;
  Candidates repairs{{sample.asFields(fields), odds::even, "Read the numbers as hexadecimal"}};
  if (reference.role == FieldRole::page && !fieldWith(fields, FieldRole::count)) {
    reference.base = Base::name;
    repairs.push_back({sample.asFields(fields), odds::even, "Read the pages as names"});
  }
  return repairs;
}

Candidates repairsOfList(const Sample& sample, const ReadPlan& failed, const std::string& item) {
  Candidates repairs;
  if (parseAddress(item) && (item.size() >= leastAddressDigits || failed.pageSize)) {
    repairs.push_back({sample.asFormat("address"), odds::even, "Read as hexadecimal addresses"});
  } else if (parseAddress(item) && hasDigit(item) && sample.head.hasOneItemPerLine()) {
    repairs.push_back({sample.asFields(parseFields("page:hex")), odds::even,
                       "Read the pages as hexadecimal numbers"});
  }
  if (std::ranges::any_of(item, [](unsigned char byte) { return byte < ' '; })) {
    repairs.push_back(
        {sample.asFormat("words"), odds::even, "Read as a text, with every byte kept"});
  }
  if (failed.format == "lab")
    repairs.push_back({sample.asFormat("list"), odds::even, "Read every item as a page"});
  return repairs;
}

}  // namespace

Candidates repairsOf(const Sample& sample, const ReadPlan& failed, const BadLine& bad) {
  Candidates repairs = failed.rows() ? repairsOfRows(sample, *failed.rows(), bad)
                                     : repairsOfList(sample, failed, bad.text());
  for (Candidate& repair : repairs) {
    if (!failed.lines.isWhole()) repair.label += ", in " + inLines(failed.lines);
  }
  return repairs;
}

std::optional<Candidate> stopBefore(const Sample& sample, const BadLine& bad) {
  const std::vector<Token> items = tokensOf(bad.text(), sample.input, mostNumbersInRow);
  const auto isReference = [](const Token& item) {
    return item.text.size() >= leastLongNumberDigits && looksNumeric(item.text);
  };
  const bool isNumberWithTypo = items.size() == 1 && startsWithDigit(items[0].text);
  const auto first = std::ranges::lower_bound(sample.head.tokens, bad.line(), {}, &Token::line);
  const bool startsLine =
      first == sample.head.tokens.end() || trimmed(bad.text()).starts_with(first->written());
  if (!startsLine || isNumberWithTypo || std::ranges::any_of(items, isReference))
    return std::nullopt;
  Candidate before{sample.given, odds::even};
  before.options.lines.last = bad.line() - 1;
  before.label = "Read only " + inLines(before.options.lines);
  return before;
}

std::string hintOnItem(const Head& head, const BadLine& bad) {
  const std::string text = lowercase(bad.text());
  if (text == "to" || text == "through" || contains(text, '~'))
    return " For a range of pages, write 1..5.";
  if (text.starts_with('*') && parseUnsigned(text.substr(1))) {
    return fmt::format(" To write to a page, put the star after it: {}*.", text.substr(1));
  }
  const bool hasTimesSign = hasDigit(text) && !hasHexPrefix(text) && !parseUnsigned(text) &&
                            consistsOf(text, "0123456789x*^×");
  if (hasTimesSign || text == "×" || spellsAny(text, {"twice", "thrice", "times"}) ||
      text.starts_with("repeat")) {
    return " To repeat pages, write (1 2 3)x4.";
  }
  const auto stray = std::ranges::find_if(head.tokens, [&](const Token& token) {
    return token.line == bad.line() && token.written() == bad.text();
  });
  if (stray == head.tokens.end() || !isWord(stray->text) || startsWithDigit(text)) return {};
  const std::string_view remark = remarkAround(head, *stray);
  return remark.empty() ? " If it is the name of a page, put r: before it."
                        : fmt::format(" Remove the whole remark {}.", inQuotes(remark));
}

std::string_view remarkAround(const Head& head, const Token& token) {
  constexpr std::size_t none = std::string_view::npos;
  // A remark fits on a line. With more numbers, the brackets hold pages.
  constexpr std::size_t mostBytes = 80;
  constexpr int mostNumbers = 2;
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
    const auto numbers = std::count_if(
        first, last, [](const Token& each) { return parseItem(each.text).isNumeric(); });
    const auto outside = std::ssize(head.tokens) - (last - first);
    if (numbers <= mostNumbers && outside > numbers && remark.find_first_of("\r\n") == none)
      return remark;
  }
  return {};
}

}  // namespace clockhand
