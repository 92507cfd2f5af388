#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reads the counts in a program's output by the words that stand beside them.

namespace clockhand {

struct LabelledNumber {
  bool labelFound = false;
  std::string line;                   // The line of the number, or else of the label.
  std::optional<std::int64_t> count;  // Nothing if no number follows, or if it is no whole one.
};

// The first number after the label's last occurrence, in any letter case. In "7 page faults" it is
// the one before. "1,234" is one number, unless its first part is `likely`.
LabelledNumber numberAtLabel(std::string_view output, std::string_view label,
                             std::optional<std::int64_t> likely = {});

// The words that stand beside numbers, in the order of the output. Of many, the last few.
std::vector<std::string> labelsIn(std::string_view output);

}  // namespace clockhand
