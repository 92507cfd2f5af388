// Finds the numbers in what a student's program has printed. The other files of this folder work
// out what each one means.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// A terminal's colours, such as ESC [31m, hold digits.
std::string withoutColours(std::string_view output);
// In lower case, with ASCII for other scripts' marks, and "|" for arrows and the lines of boxes.
// The functions below take such text.
std::string folded(std::string_view original);

bool isLetter(char byte);
bool hasAny(std::string_view text, std::string_view bytes);
std::string_view leadingDigits(std::string_view text);

struct PrintedNumber {
  std::size_t start = 0;
  std::size_t end = 0;
  std::optional<std::int64_t> count;  // Nothing for a fraction or a percentage.
  bool hasDecimals = false;
};

// The digit of "L1" is part of a name. `likely` settles whether "1,234" is one number or two.
std::vector<PrintedNumber> numbersIn(std::string_view text, std::optional<std::int64_t> likely);
// Where ratios are expected too: "0,45", ".45", "5.0e-4" and "45 %" are each one, and "20ms" is
// none.
std::vector<std::string_view> decimalsIn(std::string_view text);

}  // namespace clockhand
