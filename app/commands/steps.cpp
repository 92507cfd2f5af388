#include <algorithm>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/run_choice.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/frame_table/frame_table.h"

namespace clockhand {
namespace {

FrameTableOptions optionsOf(const Arguments& arguments, const LoadedTrace& input) {
  const auto [begin, end] = stepRangeOf(arguments, input.trace->length());
  return {
      .begin = begin,
      .end = end,
      .traceName = arguments.has("--refs") ? "" : input.name,
      .title = arguments.value("--title").value_or(""),
      .blank = arguments.has("--blank"),
      .explain = arguments.has("--explain"),
      .byList = arguments.has("--lists"),
      .blockColumns = static_cast<std::size_t>(arguments.number("--wrap", 1, 1000).value_or(0))};
}

void requireFewTables(std::size_t tables) {
  constexpr std::size_t mostTables = 32;
  if (tables <= mostTables) return;
  throw UsageError(
      fmt::format("steps shows at most {} tables, one for each policy and size, not {}. "
                  "'clockhand run' compares more.",
                  mostTables, grouped(tables)));
}

int run(const Arguments& arguments) {
  const Output output(arguments);
  const RunRequest request(arguments);
  if (arguments.has("--blank") && arguments.has("--explain")) {
    throw UsageError("--explain would give away what --blank leaves out. Give one of them.");
  }
  const LoadedTrace input = loadTraceWithFirstPane(arguments, true);
  FrameTableOptions options = optionsOf(arguments, input);
  options.captioning = output.captioning();
  const RunChoice choice = request.choiceFor(input, {defaultPolicy()});
  requireFewTables(choice.count());
  if (choice.note) output.remark(arguments, *choice.note, options.notes);

  const std::vector<TimelinePtr> timelines = timelinesOf(choice, input.trace, arguments);
  if (output.isPicture()) {
    try {
      output.write(frameTable(timelines, options));
    } catch (const UsageError& problem) {
      throw UsageError(fmt::format("{} --from and --to choose the steps.", problem.what()));
    }
    return 0;
  }
  output.stream([&](const TextSink& sink) {
    // On a terminal, progress would be mixed into the table.
    Arguments shown = arguments;
    if (!output.isFile()) shown.flags["--quiet"];
    ConsoleProgress progress(shown, "Writing");
    writeFrameTable(timelines, options, output.format(), sink, progress);
  });
  return 0;
}

}  // namespace

Command stepsCommand() {
  return {
      .name = "steps",
      .operands = "TRACE",
      .summary = "Show the frame table: what the cache holds after each reference.",
      .flags =
          std::vector<Flag>{
              {"--policy", "POLICIES",
               "Such as clock:load-bit=0, or fifo,lru,min for a table of each (default: the "
               "trace's own, else clock)",
               "-p"},
              {"--frames", "SIZES",
               "The cache size, such as 3 or 64B, or 3,4 for a table of each (default: the trace's "
               "own, "
               "else one that suits it)",
               "-n"},
              {"--explain", "", "Say in words what each step did, and why"},
              {"--from", "STEP", "The first step to show, counting from 1"},
              {"--to", "STEP", "The last step to show"},
              {"--lists", "", "Rows in the order of the policy's lists, not of the frames"},
              {"--blank", "", "Leave the answers out, for an exercise"},
              {"--wrap", "STEPS", "Steps in each block of the table (default: as many as fit)"},
              {"--title", "TEXT", "The table's title"},
              firstFrameFlag()} +
          outputFlags() + traceFlags() + hierarchyFlags(),
      .examples = {"clockhand steps --refs \"1 3 2 4 3 2 1\" -p clock -n 3 --explain",
                   "clockhand steps --refs \"7 0 1 2 0 3 0 4\" -p fifo,lru,min -n 3 -o table.svg",
                   "clockhand steps --start table.csv --refs 9 -p lru --first-frame 0 --explain",
                   "clockhand steps 1.in -p min -n 123 --from 500 --to 520 --format json"},
      .run = run};
}

}  // namespace clockhand
