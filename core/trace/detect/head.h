#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/trace/syntax/tokenizer.h"

namespace clockhand {

// The head is the start of an input, split into tokens. A title is any text before the first page,
// such as "Homework 4" or "Pages:".
struct Head {
  // Takes nothing from `input`. With `isCut`, more follows what `input` holds.
  Head(Input& input, bool isCut);
  Head(const Head&) = delete;
  Head& operator=(const Head&) = delete;

  // The tokens' offsets count from here.
  std::string_view afterTitle() const { return std::string_view(text).substr(titleBytes); }
  bool hasOneItemPerLine() const { return lines.size() == tokens.size(); }

  std::string text;  // Whole lines, unless they are very long. Raw bytes if the input is no text.
  std::size_t titleBytes = 0;
  LineNumber lineAfterTitle = 1;  // The first line that is not wholly title.
  std::vector<Token> tokens;      // The items after the title.
  std::vector<std::span<const Token>> lines;
  bool whole = false;        // The text is all that the input has.
  bool complete = false;     // `tokens` are all that the input has.
  bool hasNotation = false;  // Dots, repeats, stars, or digits in groups.
  bool hasLabel = false;     // The title ends on a line that has tokens.
};

}  // namespace clockhand
