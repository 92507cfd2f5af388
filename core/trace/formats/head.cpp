#include "core/trace/formats/head.h"

#include <algorithm>
#include <functional>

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

}  // namespace

Head::Head(Input& input) {
  const std::size_t bytes = input.isText() ? headBytes(input) : leastBytes;
  text = input.buffer().peek(bytes).substr(0, bytes);
  complete = text.size() < bytes;
  if (!input.isText()) return;
  if (const std::size_t end = text.find_last_of("\r\n");
      !complete && end != std::string::npos && end > bytes / 2) {
    text.resize(end + 1);
  }

  titleBytes = clockhand::titleBytes(text, input);
  const std::string_view all = text;
  tokens = tokensOf(all.substr(titleBytes), input, mostTokens,
                    1 + countLineBreaks(all.substr(0, titleBytes)));
  complete = complete && tokens.size() < mostTokens;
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
