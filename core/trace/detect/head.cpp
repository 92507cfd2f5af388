#include "core/trace/detect/head.h"

#include <algorithm>
#include <functional>

#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/detect/title.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

// Each larger sample is split anew, so it grows in few steps.
constexpr std::size_t sampleGrowth = 4;

// Long comments or long words make the head longer.
std::size_t headBytes(Input& input) {
  std::size_t bytes = sampleBytes;
  for (; bytes < mostSampleBytes; bytes *= sampleGrowth) {
    const std::string_view text = input.buffer().peek(bytes).substr(0, bytes);
    if (text.size() < bytes ||
        tokensOf(text, input, leastSampledTokens).size() == leastSampledTokens)
      break;
  }
  return bytes;
}

// A line that looks like the rows below it is no title, whatever its words.
std::size_t titleBytesAboveRows(std::string_view text, const Input& input) {
  const std::size_t bytes = titleBytes(text, input);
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

Head::Head(Input& input, bool isCut) {
  const std::size_t bytes = isCut            ? mostSampleBytes
                            : input.isText() ? headBytes(input)
                                             : sampleBytes;
  text = input.buffer().peek(bytes).substr(0, bytes);
  complete = whole = text.size() < bytes && !isCut;
  if (!input.isText()) return;
  if (const std::size_t end = text.find_last_of("\r\n");
      !complete && !isCut && end != std::string::npos && mostOf(end, bytes)) {
    text.resize(end + 1);
  }

  titleBytes = titleBytesAboveRows(text, input);
  const LineNumber line = input.firstLine() + countLineBreaks(text.substr(0, titleBytes));
  tokens = tokensOf(afterTitle(), input, sampledTokens, line);
  const bool endsInLine = titleBytes > 0 && !isLineBreak(text[titleBytes - 1]);
  hasLabel = endsInLine && !tokens.empty() && tokens.front().line == line;
  lineAfterTitle = line + (endsInLine && !hasLabel ? 1 : 0);
  complete = complete && tokens.size() < sampledTokens;
  const auto isSign = [](const Token& token) { return token.kind != Token::Kind::item; };
  // "0x1f00 4096" may as well be an address and a size.
  const auto isMarked = [](const Token& token) {
    return token.starred || (token.grouped && !hasHexPrefix(token.written()));
  };
  hasNotation = std::erase_if(tokens, isSign) > 0 || std::ranges::any_of(tokens, isMarked);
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
