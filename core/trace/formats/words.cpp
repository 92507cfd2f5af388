#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/list_notes.h"
#include "core/trace/formats/list_style.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/eight_bytes.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// As Java's StringTokenizer has them.
bool partsWords(char byte) {
  constexpr std::uint64_t separators =
      1ULL << ' ' | 1ULL << '\t' | 1ULL << '\n' | 1ULL << '\r' | 1ULL << '\f';
  const auto code = static_cast<unsigned char>(byte);
  return code <= ' ' && (separators >> code & 1) != 0;
}

// One bit for each of the first 64 bytes that is a space or a control byte.
std::uint64_t blanksOf(std::string_view text) {
  std::uint64_t blanks = 0;
  std::size_t at = 0;
  const std::size_t end = std::min<std::size_t>(text.size(), 64);
  for (; at + 8 <= end; at += 8) {
    blanks |= gatherTopBits(bytesBelow(loadEight(text.data() + at), ' ' + 1)) << at;
  }
  for (; at < end; ++at) blanks |= std::uint64_t{partsWords(text[at])} << at;
  return blanks;
}

class WordReader {
 public:
  explicit WordReader(ReadJob& job) : job_(job), line_(job.input.firstLine()) {}

  // Each round leaves the word that the window cuts off for the next.
  void read() {
    Buffer& buffer = job_.input.buffer();
    for (std::size_t unfinished = 0;;) {
      const std::string_view text = buffer.peek(unfinished + 1);
      if (text.size() == unfinished) return take(text, ' ');
      const std::size_t used = takeWholeWords(text, unfinished);
      unfinished = text.size() - used;
      if (unfinished > maxNameBytes) job_.input.fail(line_, tooLongText(text.substr(used)));
      buffer.skip(used);
    }
  }

 private:
  std::size_t takeWholeWords(std::string_view text, std::size_t searched) {
    std::size_t start = 0;
    for (std::size_t block = searched; block < text.size(); block += 64) {
      for (std::uint64_t blanks = blanksOf(text.substr(block)); blanks != 0; blanks &= blanks - 1) {
        const std::size_t end = block + std::countr_zero(blanks);
        if (!partsWords(text[end])) continue;
        take(text.substr(start, end - start), text[end]);
        start = end + 1;
      }
    }
    return start;
  }

  void take(std::string_view word, char separator) {
    if (word.size() > maxNameBytes) job_.input.fail(line_, tooLongText(word));
    if (!word.empty()) job_.add(line_, Op::read, job_.builder.page(word));
    const bool afterReturn = std::exchange(lastSeparator_, separator) == '\r' && word.empty();
    line_ += separator == '\r' || (separator == '\n' && !afterReturn) ? 1 : 0;
  }

  ReadJob& job_;
  LineNumber line_;
  char lastSeparator_ = ' ';
};

bool isProseWord(const Token& token) {
  return !hasDigit(token.text) && isWord(token.text);
}

// "ant, bee, cat and ant": as words, the commas would make four pages of three.
bool isPunctuatedList(std::span<const Token> tokens) {
  bool punctuated = false;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool nearAnd = at + 2 >= tokens.size() && tokens.size() > 2 &&
                         spells(tokens[tokens.size() - 2].text, "and");
    if (!tokens[at].punctuated && !tokens[at].startsLine && !nearAnd) return false;
    punctuated = punctuated || (tokens[at].punctuated && !tokens[at].startsLine);
  }
  return punctuated;
}

// For a reference string that was pasted along with its exercise.
void noteRunOfNumbers(ReadJob& job) {
  constexpr int suspectRun = 4;
  const std::vector<Token>& tokens = job.head.tokens;
  const auto run = std::search_n(
      tokens.begin(), tokens.end(), suspectRun, true,
      [](const Token& token, bool /*wanted*/) { return parseItem(token.text).isNumeric(); });
  if (run == tokens.end()) return;
  job.input.note(fmt::format(
      "Every word was read as a page. If only the numbers from {} on line {} are the pages, remove "
      "the text around them.",
      inQuotes(joined({run, run + suspectRun})), run->line));
}

// One token in twenty, which prose does not reach.
template <class Test>
bool isFrequent(std::span<const Token> tokens, Test test) {
  const std::size_t count =
      countIf(tokens, [&](const Token& token) { return test(parseItem(token.text)); });
  return count > 0 && count * 20 >= tokens.size();
}

// For a list of names that has no commas to tell it from prose.
void noteListSyntax(ReadJob& job) {
  const std::string_view text = trimmed(job.head.text);
  const auto isCommand = [](const Item& item) { return item.kind == Item::Kind::command; };
  const bool isShort = job.head.complete && job.head.tokens.size() <= 100;
  const auto roleAt = [&](std::size_t at) { return roleOf(firstCharacter(text.substr(at)).code); };
  std::string_view difference;
  if (isFrequent(job.head.tokens, isCommand)) {
    difference = "with sync and flush as operations";
  } else if (isShort && text.find('#') != std::string_view::npos) {
    difference = "in which # starts a comment";
  } else if (isShort && roleAt(0) == Role::bracket && roleAt(text.size() - 1) == Role::bracket) {
    difference = "without the brackets and quotes";
  } else {
    return;
  }
  doubt(job, "Every word was read as a page, just as it is written.",
        {asFormat(job, "list", fmt::format("Read as a list, {}", difference))});
}

// A program's log has the same word in one place of each line, and a changing number in another.
void doubtLog(ReadJob& job) {
  constexpr std::size_t leastLines = 4;
  if (job.isTrial || !job.detects() || !job.reading.doubts.empty()) return;
  const RowSample& sample = job.columns().sample;
  const auto isFixed = [](const FieldColumn& column) { return column.distinct == 1; };
  const auto hasNumbers = [&](const FieldColumn& column) {
    return column.distinct > 1 && std::ranges::all_of(column.words, hasDigit);
  };
  if (sample.body.size() < leastLines || !sample.isRegular() ||
      std::ranges::none_of(sample.columns, isFixed) ||
      std::ranges::none_of(sample.columns, hasNumbers)) {
    return;
  }
  job.reading.doubts.push_back(
      {"Every word was read as a page, but the lines all have one shape, as those of a log do. "
       "Each line may be one reference.",
       fieldAdvice(job)});
}

}  // namespace

bool looksLikeWords(const ReadJob& job) {
  const std::vector<Token>& tokens = job.head.tokens;
  const auto isMarkedName = [](const Item& item) { return item.marked && !item.isNumeric(); };
  if (!holdsForMost(tokens, isProseWord) || isPunctuatedList(tokens) ||
      isFrequent(tokens, isMarkedName))
    return false;
  const ListStyle style = listStyleOf(job);
  return style.pairs == Pairs::none && !style.writesWithW;
}

void readWords(ReadJob& job) {
  WordReader(job).read();
  if (job.input.hadByteOrderMark() && job.input.firstLine() == 1) {
    job.builder.notePrecedingByteOrderMark();
    job.input.note(
        "Left out the byte-order mark, an invisible character at the start of the text. Java keeps "
        "it as part of the first word, so a right program may count one more miss.");
  }
  if (job.options.format.empty()) {
    noteLoneRun(job);
    if (job.head.lines.size() == 1) noteOtherWriteMarks(job);
    noteRunOfNumbers(job);
    noteListSyntax(job);
    doubtColumns(job);
    doubtLog(job);
  }
}

}  // namespace clockhand
