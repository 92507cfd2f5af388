#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// What the OS lab's handout and its judge lay down.

namespace clockhand {

inline constexpr std::uint32_t largestLabSize = 2048;
inline constexpr std::uint32_t mostLabReferences = 10'000'000;

inline constexpr std::string_view labRoundingNote =
    "The OS lab's handout says \"rounded up\", but it means to the nearest: its own example gives "
    "2/7 = 28.571...% as 28.57%, not as 28.58%.";

// "Hit ratio = 28.57%", without a line break. `padded` gives "05.56%" in place of "5.56%".
std::string labAnswerLine(std::uint64_t hits, std::uint64_t references, bool padded = false);

// What a program has printed, as the judge sees it.
struct LabOutput {
  // The last percentage with two decimals, in hundredths, whatever the words around it.
  std::optional<std::int64_t> hundredths;
  bool inLabForm = false;
  bool alone = false;  // Only white space follows the line, and nothing precedes it.
};

LabOutput readLabOutput(std::string_view output);

}  // namespace clockhand
