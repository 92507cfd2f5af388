#include <fmt/core.h>

#include "app/cli/console.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/words/two_level_cache.h"
#include "core/words/word_lab.h"

namespace clockhand {
namespace {

std::uint32_t entries(std::string_view what, std::string_view text) {
  return static_cast<std::uint32_t>(parseInRange(what, text, 0, maxFrames));
}

int run(const Arguments& arguments) {
  constexpr std::string_view forms =
      "Give 1 SIZE FILE for one level, or 2 L1 L2 FILE for two; FILE may be - for standard input.";
  const std::vector<std::string>& operands = arguments.operands;
  if (operands.empty()) throw UsageError(std::string(forms));
  const std::uint64_t levels = parseInRange("The number of levels", operands.front(), 1, 2);
  if (operands.size() != levels + 2) {
    throw UsageError(fmt::format("'words {}' takes {} more values, not {}. {}", levels, levels + 1,
                                 operands.size() - 1, forms));
  }
  const std::uint32_t level1 = entries("The size of level 1", operands[1]);
  std::optional<std::uint32_t> level2;
  if (levels == 2) {
    level2 = entries("The size of level 2", operands[2]);
    requireLevel1Fits(level1, *level2);
  }

  ReadOptions options = readOptionsOf(arguments);
  options.format = "words";
  Progress progress;
  const Reading reading = readTrace(sourceOf(operands.back()), options, progress);
  for (const std::string& remark : reading.notes) note(arguments, remark);
  print(wordLabReport(*reading.trace, level1, level2, progress));
  return 0;
}

}  // namespace

Command wordsCommand() {
  return {.name = "words",
          .operands = "1 SIZE FILE | 2 L1 L2 FILE",
          .summary =
              "Run the words of a text through a cache of one or two levels, and print what the "
              "data-structures lab's test program prints.",
          .flags = {maxReferencesFlag()},
          .examples = {"clockhand words 1 1000 alice.txt", "clockhand words 2 1000 2000 alice.txt"},
          .mostOperands = 4,
          .run = run};
}

}  // namespace clockhand
