#include "app/cli/console.h"
#include "app/cli/trace_input.h"
#include "core/engine/sweep.h"
#include "core/labs/os/os_lab.h"
#include "core/policy/registry.h"
#include "core/scenario/pane.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

int run(const Arguments& arguments) {
  const auto algorithm = arguments.number("--algorithm", 0, labPolicyNames.size() - 1);
  const auto size = arguments.number("--size", 0, maxFrames);
  const Source source = sourceOf(arguments.operands.empty() ? "-" : arguments.operands.front());
  Progress progress;
  const Reading reading =
      readLabInput(source, algorithm.has_value(), readOptionsOf(arguments), progress);
  for (const std::string& remark : reading.remarks()) note(arguments, remark);

  const LabHeader header = reading.labHeader.value_or(LabHeader{.size = labSampleFrames});
  const Counters counters = runPolicy(
      *reading.trace,
      parsePolicy(labPolicyNames[static_cast<std::size_t>(algorithm.value_or(header.algorithm))]),
      static_cast<std::uint32_t>(size.value_or(header.size)), progress);
  print(labAnswerLine(counters.hits, counters.references, arguments.has("--pad")) + "\n");
  return 0;
}

}  // namespace

Command labCommand() {
  return {.name = "lab",
          .operands = "[FILE]",
          .summary =
              "Answer as the OS lab's judge expects: read 'size algorithm N' and N pages, "
              "print the hit ratio.",
          .flags = {{"--algorithm", "N",
                     "0 FIFO, 1 LRU, 2 MIN, 3 Clock, 4 second chance; needed for a file that holds "
                     "only N and the pages"},
                    {"--size", "FRAMES", "The cache size (default: the header's, else 123)"},
                    {"--pad", "", "Print 05.56% in place of 5.56%"},
                    linesFlag(),
                    encodingFlag(),
                    maxReferencesFlag()},
          .examples = {"echo 3 3 7  1 3 2 4 3 2 1 | clockhand lab",
                       "clockhand lab --algorithm 1 --size 123 1.in"},
          .run = run};
}

}  // namespace clockhand
