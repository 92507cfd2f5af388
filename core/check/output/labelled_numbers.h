#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reads the counts in a program's output by the words that stand beside them.

namespace clockhand {

// A label is the word that stands beside an answer, and a place is one occurrence of it in the
// output. This is how well a place matches the label "hits", the best first.
enum class LabelMatch {
  whole,       // "Hits: 7", "7 hits", or a column "Hits"
  total,       // "Total number of hits: 7"
  longer,      // "TLB hits: 7"
  partOfWord,  // "TLBhits: 7"
  loose,       // "Counting hits with 7 frames"
  rate         // "Hits per second: 7"
};

struct LabelledNumber {
  std::int64_t count = 0;
  std::vector<std::int64_t> rivals;  // Other counts that the label may mean, as in "hits: 3/7".
  LabelMatch match = LabelMatch::whole;
  std::string wording;         // The words round the label, which identify the print statement.
  std::size_t lineNumber = 0;  // From 1.
  std::string line;
};

// Every count at the label, in any letter case, in the order of the output. The label "FIFO ...
// hits" gives only the first of each wording after "FIFO". `likely` settles whether "1,234" is one
// number or two.
std::vector<LabelledNumber> numbersAtLabel(std::string_view output, std::string_view label,
                                           std::optional<std::int64_t> likely = {});

// The words that stand beside numbers, in the order of the output. Of many, the last few.
std::vector<std::string> labelsIn(std::string_view output);

}  // namespace clockhand
