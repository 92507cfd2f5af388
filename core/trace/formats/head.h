#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/trace/syntax/tokenizer.h"

namespace clockhand {

// The start of an input, by which formats are told apart. A reader holds the rest of the input
// to what the head has shown, and stops with an error where it differs.
struct Head {
  // Takes nothing from `input`.
  Head(Input& input, Notation notation);
  Head(const Head&) = delete;
  Head& operator=(const Head&) = delete;

  std::string_view title() const { return std::string_view(text).substr(0, titleBytes); }
  // The tokens' offsets count from here.
  std::string_view afterTitle() const { return std::string_view(text).substr(titleBytes); }
  bool hasOneItemPerLine() const { return lines.size() == tokens.size(); }

  std::string text;  // Whole lines, unless they are very long. Raw bytes if the input is no text.
  std::size_t titleBytes = 0;
  LineNumber lineAfterTitle = 1;  // The first that is not all title.
  std::vector<Token> tokens;      // The items after the title.
  std::vector<std::span<const Token>> lines;
  bool whole = false;        // The text is all that the input has.
  bool complete = false;     // So are the tokens.
  bool hasNotation = false;  // Dots, repeats or stars.
  bool hasLabel = false;     // The title ends on a line that has tokens.
  // Without the notation of exams, more or less of the text would be a title.
  bool titleDependsOnNotation = false;
};

}  // namespace clockhand
