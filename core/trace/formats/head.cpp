#include "core/trace/formats/head.h"

#include <algorithm>
#include <functional>

#include "core/trace/rows/columns.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/title.h"

namespace clockhand {
namespace {

constexpr std::size_t leastBytes = 32 * 1024;
constexpr std::size_t mostBytes = 8 * 1024 * 1024;
constexpr std::size_t leastTokens = 100;
constexpr std::size_t mostTokens = 4096;

// Long comments or long words make the head longer.
std::size_t headBytes(Input& input) {
  std::size_t bytes = leastBytes;
  for (; bytes < mostBytes; bytes *= 4) {
    const std::string_view text = input.buffer().peek(bytes).substr(0, bytes);
    if (text.size() < bytes || tokensOf(text, input, leastTokens).size() == leastTokens) break;
  }
  return bytes;
}

// A line that looks like the rows below it is no title, whatever its words.
std::size_t titleBytesAboveRows(std::string_view text, const Input& input, Notation notation) {
  const std::size_t bytes = titleBytes(text, input, notation);
  if (bytes == 0) return 0;
  const LineNumber lastLine = input.firstLine() + countLineBreaks(text.substr(0, bytes));
  const LineNumber firstRow = firstLineLikeRows(text, input, lastLine);
  if (firstRow == 0) return bytes;
  Buffer buffer(streamOf(text));
  LineReader lines(buffer, input);
  while (lines.line() + 1 < firstRow) lines.next();
  return tokensOf(text.substr(0, buffer.offset()), input, 1).empty() ? 0 : buffer.offset();
}

}  // namespace

Head::Head(Input& input, Notation notation) {
  const std::size_t bytes = input.isText() ? headBytes(input) : leastBytes;
  text = input.buffer().peek(bytes).substr(0, bytes);
  complete = whole = text.size() < bytes;
  if (!input.isText()) return;
  if (const std::size_t end = text.find_last_of("\r\n");
      !complete && end != std::string::npos && end > bytes / 2) {
    text.resize(end + 1);
  }

  titleBytes = titleBytesAboveRows(text, input, notation);
  titleDependsOnNotation =
      notation != Notation::none && titleBytes != titleBytesAboveRows(text, input, Notation::none);
  const LineNumber line = input.firstLine() + countLineBreaks(title());
  tokens = tokensOf(afterTitle(), input, mostTokens, line, notation);
  const bool endsInLine = titleBytes > 0 && !isLineBreak(title().back());
  hasLabel = endsInLine && !tokens.empty() && tokens.front().line == line;
  lineAfterTitle = line + (endsInLine && !hasLabel ? 1 : 0);
  complete = complete && tokens.size() < mostTokens;
  const auto isSign = [](const Token& token) { return token.kind != Token::Kind::item; };
  hasNotation = std::erase_if(tokens, isSign) > 0 || std::ranges::any_of(tokens, &Token::starred);
  if (!complete && !tokens.empty()) {
    // The last token may be cut short, and so may its line.
    const auto lastLine = std::ranges::find(tokens, tokens.back().line, &Token::line);
    const bool isLong = tokens.end() - lastLine > lastLine - tokens.begin();
    tokens.erase(isLong ? tokens.end() - 1 : lastLine, tokens.end());
  }
  for (auto first = tokens.begin(); first != tokens.end();) {
    const auto end = std::find_if(first + 1, tokens.end(), std::mem_fn(&Token::startsLine));
    lines.emplace_back(first, end);
    first = end;
  }
}

}  // namespace clockhand
