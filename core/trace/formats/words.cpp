#include <algorithm>

#include <fmt/core.h>

#include "core/trace/formats/list_notes.h"
#include "core/trace/formats/list_style.h"
#include "core/trace/formats/readers.h"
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

bool isProseWord(const Token& token) {
  return std::ranges::none_of(token.text, isDigit) && isWord(token.text);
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
  constexpr int suspectRun = 6;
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

}  // namespace

bool looksLikeWords(const ReadJob& job) {
  const std::vector<Token>& tokens = job.head.tokens;
  const auto words = static_cast<std::size_t>(std::ranges::count_if(tokens, isProseWord));
  return words * 2 > tokens.size() && !isPunctuatedList(tokens) &&
         listStyleOf(job.head).pairs == ListStyle::Pairs::none;
}

void readWords(ReadJob& job) {
  Buffer& buffer = job.input.buffer();
  LineNumber line = 1;
  char lastSeparator = ' ';
  // Each round leaves the word that the window cuts off for the next.
  for (std::size_t unfinished = 0;;) {
    const std::string_view text = buffer.peek(unfinished + 1);
    const bool last = text.size() == unfinished;
    std::size_t start = 0;
    for (std::size_t at = unfinished; at < text.size() + (last ? 1 : 0); ++at) {
      const char byte = at < text.size() ? text[at] : ' ';
      if (!partsWords(byte)) continue;
      const std::string_view word = text.substr(start, at - start);
      if (word.size() > maxNameBytes) failAsTooLong(job.input, line, word);
      if (!word.empty()) job.add(line, Op::read, job.builder.page(word));
      if (byte == '\r' || (byte == '\n' && (lastSeparator != '\r' || !word.empty()))) ++line;
      lastSeparator = byte;
      start = at + 1;
    }
    if (last) break;
    unfinished = text.size() - start;
    if (unfinished > maxNameBytes) failAsTooLong(job.input, line, text.substr(start));
    buffer.skip(start);
  }
  if (job.options.format.empty()) {
    noteLoneRun(job);
    noteRunOfNumbers(job);
  }
}

}  // namespace clockhand
