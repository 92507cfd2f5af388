#include <filesystem>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/check/report_comparison.h"
#include "core/labs/words/word_lab.h"
#include "core/trace/input/input.h"

namespace clockhand {
namespace {

std::uint32_t entries(std::string_view what, std::string_view text) {
  return static_cast<std::uint32_t>(parseInRange(what, text, 0, maxFrames));
}

// Standard input and pipes can be read only once, and the search for a slip reads the text again.
Source keptInMemory(const Source& source, Progress& progress) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(source.value, ignored)) return source;
  Input input(source, progress, Input::Content::binary);
  return Source::text(restOf(input.buffer()));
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
  if (levels == 2) level2 = entries("The size of level 2", operands[2]);
  const PolicySpec spec = wordLabPolicy(level1, level2);

  ReadOptions options = readOptionsOf(arguments);
  options.format = "words";
  Progress progress;
  const auto against = arguments.value("--against");
  if (against == "-" && operands.back() == "-") {
    throw UsageError("The text and --against cannot both come from standard input.");
  }
  const Source source =
      against ? keptInMemory(sourceOf(operands.back()), progress) : sourceOf(operands.back());
  const Reading reading = readTrace(source, options, progress);
  for (const std::string& remark : reading.remarks()) note(arguments, remark);
  if (!against) {
    print(wordLabReport(*reading.trace, level1, level2, progress));
    return 0;
  }

  const Source reportSource = sourceOf(*against);
  Input report(reportSource, progress);
  const ReportComparison comparison = compareReport(
      {reading.trace, spec, level2.value_or(level1), rereaderOf(source, options, reading)},
      restOf(report.buffer()), progress);
  print(comparison.text);
  return comparison.acceptable ? 0 : 1;
}

}  // namespace

Command wordsCommand() {
  return {.name = "words",
          .operands = "1 SIZE FILE | 2 L1 L2 FILE",
          .summary =
              "Run the words of a text through a cache of one or two levels, and print what the "
              "data-structures lab's test program prints.",
          .flags = {{"--against", "FILE",
                     "Check the figures in this output of your own program; - for standard input"},
                    linesFlag(),
                    encodingFlag(),
                    maxReferencesFlag()},
          .examples = {"clockhand words 1 1000 alice.txt", "clockhand words 2 1000 2000 alice.txt",
                       "clockhand words 2 1000 2000 alice.txt --against my-output.txt"},
          .mostOperands = 4,
          .run = run};
}

}  // namespace clockhand
