#include <algorithm>
#include <array>
#include <set>
#include <span>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/run_choice.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/early_run.h"
#include "core/policy/registry.h"
#include "core/report/narration/address_words.h"
#include "core/report/results.h"
#include "core/trace/program/machine.h"

namespace clockhand {
namespace {

// About what a spreadsheet holds.
constexpr std::size_t mostRows = 1'000'000;

void refuseTooManyRows(std::size_t rows) {
  if (rows <= mostRows) return;
  throw UsageError(fmt::format(
      "That makes {} rows, and the limit is {}. Give the range a step, as in -n 1000..100000:1000.",
      grouped(rows), grouped(mostRows)));
}

// Refuses a picture that the sweep's rows alone would overfill, before any of them is run.
void requireRoomForSweep(const Output& output, const RunGroup& group, bool pivots) {
  if (!output.isPicture()) return;
  std::size_t rows = 0;
  for (const PolicySpec& spec : group.policies) {
    const std::size_t fitting = std::ranges::count_if(
        group.sizes, [&](std::uint32_t size) { return !spec.whyInvalid(size).has_value(); });
    rows = pivots ? std::max(rows, fitting) : rows + fitting;
  }
  output.requireRoomFor(rows, pivots ? 2 : resultsTable({}).head.columns.size());
}

// A short typed string says more than any name for it.
std::string captionName(const Arguments& arguments, const LoadedTrace& input) {
  constexpr std::size_t longest = 120;
  const std::optional<std::string> typed = arguments.value("--refs");
  const bool fits = typed && typed->size() <= longest && typed->find('\n') == std::string::npos;
  return fits ? *typed : input.name;
}

// Beside a policy that varies in size, the others show their mean size too.
void completeResidentSums(std::span<Result> results, const Trace& trace) {
  const auto varies = [](const Result& result) { return result.policy.info().variableSize; };
  if (std::ranges::none_of(results, varies)) return;
  for (Result& result : results) {
    if (varies(result)) continue;
    result.counters.residentSum = residentSumOfFixedCache(trace, result.policy, result.frames);
  }
}

// In a small table for people, the arrays of a program are counted without being asked for.
void countArrays(std::span<Result> results, const LoadedTrace& input, const Output& output,
                 const Arguments& arguments, std::vector<std::string>& notes) {
  constexpr std::size_t mostTold = 8;
  constexpr std::uint64_t mostToldReferences = 20'000'000;
  const bool asked = arguments.has("--by-array");
  if (asked && !input.trace->recording())
    throw UsageError(fmt::format("--by-array needs a program, and {} is none.", input.name));
  const bool tells = input.trace->recording() &&
                     input.trace->recording()->program.arrays.size() > 1 &&
                     output.format() != TableFormat::csv && results.size() <= mostTold &&
                     results.size() * std::uint64_t{input.trace->length()} <= mostToldReferences;
  if (!asked && !tells) return;
  for (Result& result : results) {
    ConsoleProgress progress(arguments, "Counting");
    result.arrays = arrayCountsOf(Timeline(input.trace, result.policy, result.frames, progress),
                                  input.trace->length());
    const std::string where = arguments.operands.size() > 1 ? input.name + ", " : "";
    if (!asked)
      notes.push_back(fmt::format("{}{}: {}", where, paneText({result.policy, result.frames}),
                                  arrayCountsText(result.arrays)));
  }
}

using TableMaker = LongTable (*)(std::span<const Result>, bool);

TableMaker tableMakerFor(const Arguments& arguments, std::span<const LoadedTrace> inputs) {
  if (countIf(std::array{"--pivot", "--by-level", "--by-array"},
              [&](const char* flag) { return arguments.has(flag); }) > 1) {
    throw UsageError(
        "--pivot, --by-level and --by-array each make another table. Give one of them.");
  }
  if (arguments.has("--pivot")) return hitRatioTable;
  if (arguments.has("--by-array")) return arraysTable;
  const auto hasChain = [](const LoadedTrace& input) {
    return input.settings.tlb || !input.settings.levels.empty();
  };
  return arguments.has("--by-level") || std::ranges::any_of(inputs, hasChain) ? levelsTable
                                                                              : resultsTable;
}

// With more runs than one, all cores have work once the trace is read.
std::unique_ptr<EarlyRun> earlyRunFor(const RunGroup& given) {
  if (given.policies.size() != 1 || given.sizes.size() != 1) return nullptr;
  return std::make_unique<EarlyRun>(given.policies.front(), given.sizes.front());
}

int run(const Arguments& arguments) {
  const Output output(arguments);
  const RunRequest request(arguments);
  const std::unique_ptr<EarlyRun> early = earlyRunFor(request.given());
  const std::vector<LoadedTrace> inputs = loadTraces(arguments, false, early.get());

  const bool pivots = arguments.has("--pivot");
  const TableMaker makeTable = tableMakerFor(arguments, inputs);
  std::vector<Result> results;
  std::vector<std::string> notes;
  std::set<std::string> said;
  const auto remark = [&](const std::string& sentence) {
    if (said.insert(sentence).second) output.remark(arguments, sentence, notes);
  };
  std::string caption;
  for (const LoadedTrace& input : inputs) {
    const RunChoice choice = request.choiceFor(input, defaultPolicies());
    caption += (caption.empty() ? "" : "; ") +
               traceCaption(captionName(arguments, input), *input.trace,
                            choice.groups.front().policies.front().hierarchy());
    if (choice.note) remark(*choice.note);
    const std::size_t first = results.size();
    for (const RunGroup& group : choice.groups) {
      const std::size_t rows = results.size() + group.policies.size() * group.sizes.size();
      refuseTooManyRows(rows);
      requireRoomForSweep(output, group, pivots);
      results.reserve(rows);
      ConsoleProgress progress(arguments, "Running");
      const Sweep swept = sweep(*input.trace, group.policies, group.sizes, progress,
                                makeTable == levelsTable, early.get());
      std::ranges::for_each(swept.notes, remark);
      addResults(results, input.name, group.policies, swept);
    }
    const std::string around = hierarchyText(choice.groups.front().policies.front().hierarchy());
    if (!around.empty()) addOnce(notes, around);
    completeResidentSums(std::span(results).subspan(first), *input.trace);
    countArrays(std::span(results).subspan(first), input, output, arguments, notes);
  }

  LongTable table = makeTable(results, inputs.size() > 1);
  table.head.title = arguments.value("--title").value_or(table.head.title);
  table.head.caption = caption;
  table.head.notes = notes;
  output.write(table);
  return 0;
}

}  // namespace

Command runCommand() {
  return {
      .name = "run",
      .operands = "TRACE...",
      .summary = "Count hits and misses: one row for each trace, policy and size.",
      .flags =
          std::vector<Flag>{{"--policy", "POLICIES",
                             "Such as fifo,lru,clock:load-bit=0 (default: the trace's "
                             "own, else the OS lab's five)",
                             "-p"},
                            {"--frames", "SIZES",
                             "Such as 3 or 3,4 or 1..2048 or 100..1000:100, or in bytes 32KB or "
                             "1KB..64KB:x2 (default: the trace's own, else one that suits it)",
                             "-n"},
                            {"--pivot", "", "Only hit ratios, a column for each policy"},
                            {"--by-level", "",
                             "A row for each level, with reads, writes and the causes of misses"},
                            {"--by-array", "", "A row for each array of a program"},
                            {"--title", "TEXT", "The table's title"},
                            firstFrameFlag()} +
          outputFlags() + traceFlags() + hierarchyFlags(),
      .examples =
          {"clockhand run --refs \"1 3 2 4 3 2 1\" -p fifo,lru,clock -n 3",
           "clockhand run 1.in -p lru,min -n 100..1000:100 -o sizes.csv",
           "clockhand run gcc.trace --block-size 16 -p lru:ways=2 -n 1KB --next-level lru:size=8KB",
           "clockhand run 1.in 2.in 3.in --pivot -o results.tex"},
      .mostOperands = SIZE_MAX,
      .run = run};
}

}  // namespace clockhand
