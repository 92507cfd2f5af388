#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"

namespace clockhand {

struct Token {
  std::string text;      // With full-width characters and minus signs in their ASCII forms.
  std::string original;  // Empty if it equals `text`.
  LineNumber line = 0;
  std::size_t end = 0;  // The offset of the byte after it.
  bool startsLine = false;
  bool punctuated = false;  // More than white space parts it from the token before.

  const std::string& written() const { return original.empty() ? text : original; }
};

// Splits text as people type it: at white space, commas, semicolons, arrows, brackets, quotes and
// dashes between items. Drops comments and the full stop that ends a line.
class Tokenizer {
 public:
  Tokenizer(Buffer& text, const Messages& messages, LineNumber line = 1)
      : text_(text), messages_(messages), line_(line) {}

  // False at the end. Throws an Error at a token that is over the limit for a name.
  bool next(Token& token);

  // The tokens of the next line that has any, at most `most` at a time; none at the end.
  // Valid until the next call.
  std::span<const Token> nextLine(std::size_t most);

  // The fast path of next(): takes tokens while they are plain decimal numbers, and returns their
  // values in the front of `room`. It may stop early, or take none.
  std::span<std::uint64_t> nextNumbers(std::span<std::uint64_t> room);

  // Whether no other token follows on the line of the last one.
  bool atLineEnd();
  // Whether exactly `count` tokens are left.
  bool hasLeft(std::size_t count);

 private:
  Character at(std::size_t offset);
  void skipGap();
  void skipComment();
  std::size_t separatorBytes(Character character);
  bool endsToken(Character character, std::size_t offset, std::string_view before);
  bool dashSeparates(std::size_t offset, std::string_view before);
  bool closesLine(std::size_t offset);
  std::size_t afterDashes(std::size_t offset);

  Buffer& text_;
  const Messages& messages_;
  LineNumber line_;
  bool startsLine_ = true;
  bool punctuated_ = false;
  bool touchesToken_ = false;  // Nothing has been skipped since the last token.
  std::vector<Token> lineTokens_;
};

// The first `most` tokens of `text`, whose first line has the number `line`.
std::vector<Token> tokensOf(std::string_view text, const Messages& messages, std::size_t most,
                            LineNumber line = 1);

// The tokens as they were written, with spaces between them.
std::string joined(std::span<const Token> tokens);

// Throws the Error for a word, a cell or a line that is over the limit.
[[noreturn]] void failAsTooLong(const Messages& messages, LineNumber line, std::string_view text);

}  // namespace clockhand
