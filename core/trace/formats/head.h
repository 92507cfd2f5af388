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
  explicit Head(Input& input);
  Head(const Head&) = delete;
  Head& operator=(const Head&) = delete;

  std::string text;  // Whole lines, unless they are very long. Raw bytes if the input is no text.
  std::size_t titleBytes = 0;
  std::vector<Token> tokens;  // After the title.
  std::vector<std::span<const Token>> lines;
  bool complete = false;  // The tokens are all that the input has.
};

}  // namespace clockhand
