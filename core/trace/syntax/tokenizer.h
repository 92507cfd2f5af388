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
  enum class Kind : std::uint8_t {
    item,
    dots,    // .. or an ellipsis
    repeat,  // The x3 of (1 2)x3, or the ³ of a³. Its text is the number.
  };

  std::string text;      // With full-width characters and minus signs in their ASCII forms.
  std::string original;  // Empty if it equals `text`.
  LineNumber line = 0;
  std::size_t end = 0;  // The offset of the byte after it.
  // How many brackets have closed since the previous token, and how many have opened after that.
  std::uint64_t closed = 0;
  std::uint64_t opened = 0;
  Kind kind = Kind::item;
  bool startsLine = false;
  bool punctuated = false;  // More than white space separates it from the token before.
  bool dashed = false;      // Only a dash separates it from the token before.
  bool starred = false;     // B* has the text B.
  bool hexSuffix = false;   // 25A5H has the text 0x25A5.
  bool grouped = false;     // 0b0110 1000 has the text 0b01101000.

  const std::string& written() const { return original.empty() ? text : original; }
};

// Splits text as people type it: at white space, commas, semicolons, arrows, brackets, quotes and
// dashes between items. Drops comments and the full stop that ends a line.
class Tokenizer {
 public:
  Tokenizer(Buffer& text, const Messages& messages, LineNumber line)
      : text_(text), messages_(messages), line_(line) {}

  // False at the end. Throws an Error at a token that is over the limit for a name.
  bool next(Token& token);

  // For a fast path that takes tokens by itself: some of the text that follows the last token
  // directly, and how much of it has been taken, up to the end of a token.
  std::string_view textAhead();
  void takeAhead(std::size_t bytes);

  // Whether no other token follows on the line of the last one.
  bool atLineEnd();
  // Whether exactly `count` tokens are left.
  bool hasLeft(std::size_t count);

 private:
  Character at(std::size_t offset);
  std::size_t takeItem(Token& token);
  std::size_t takeGroups(Token& token, std::size_t length);
  std::size_t takeRepeat(Token& token);
  std::size_t dotsBytes(std::size_t offset);
  void countBracket(char32_t code);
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
  bool dashed_ = false;
  std::uint64_t closed_ = 0;
  std::uint64_t opened_ = 0;
  bool afterGroup_ = false;  // Only spaces have come since brackets closed around some tokens.
  std::size_t groupEnd_ = 0;
  char lastInitial_ = 0;  // Of the last token.
};

// The first `most` tokens of `text`, whose first line has the number `line`.
std::vector<Token> tokensOf(std::string_view text, const Messages& messages, std::size_t most,
                            LineNumber line = 1);

// The tokens as they were written, with spaces between them.
std::string joined(std::span<const Token> tokens);

// The sentences for a word or a cell that is over the limit.
std::string tooLongText(std::string_view text);

// A # starts a comment, except in a spreadsheet's error value such as #N/A.
bool startsComment(std::string_view text);

}  // namespace clockhand
