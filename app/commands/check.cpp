#include <algorithm>
#include <charconv>

#include <fmt/core.h>

#include "app/cli/console.h"
#include "core/base/error.h"
#include "core/check/lab/report.h"
#include "core/system/files.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

Seconds timeoutOf(const Arguments& arguments) {
  const auto text = arguments.value("--timeout");
  if (!text) return ProgramLimits{}.time;
  double seconds = 0;
  const char* end = text->data() + text->size();
  const bool valid = std::from_chars(text->data(), end, seconds).ptr == end && seconds >= 0.01 &&
                     seconds <= 86'400;
  if (!valid) {
    throw UsageError(
        fmt::format("--timeout must be a number of seconds from 0.01 to 86400, not '{}'.", *text));
  }
  return Seconds(seconds);
}

void saveFirstFailure(const Arguments& arguments, std::span<const AlgorithmResult> results,
                      Seconds limit) {
  const auto path = arguments.value("--output");
  if (!path) return;
  const auto failed = std::ranges::find(results, false, &AlgorithmResult::passed);
  if (failed == results.end()) {
    note(arguments, fmt::format("Nothing failed, so {} was not written.", *path));
    return;
  }
  writeFile(*path, scenarioText(scenarioOf(failed->failures.front(), limit), *path));
  note(arguments, fmt::format("Saved the failing input of algorithm {}. To step through it: "
                              "clockhand {}",
                              failed->algorithm, *path));
}

int run(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    throw UsageError("Name the program to test after --, as in: clockhand check -- ./a.out");
  }
  const auto only = arguments.number("--algorithm", 0, labPolicyNames.size() - 1);
  const Seconds limit = timeoutOf(arguments);
  const LabProgram program = [&](const std::string& input, Seconds time) {
    return runProgram(arguments.operands, input, {.time = time});
  };

  std::vector<AlgorithmResult> results;
  for (std::size_t algorithm = 0; algorithm < labPolicyNames.size(); ++algorithm) {
    if (only.value_or(algorithm) != algorithm) continue;
    {
      ConsoleProgress progress(arguments, fmt::format("Checking algorithm {}", algorithm));
      results.push_back(checkAlgorithm(program, static_cast<int>(algorithm), limit, progress));
    }
    print(reportOf(results.back(), limit));
  }
  print(summaryOf(results));
  saveFirstFailure(arguments, results, limit);
  return std::ranges::all_of(results, &AlgorithmResult::passed) ? 0 : 1;
}

}  // namespace

Command checkCommand() {
  return {
      .name = "check",
      .operands = "-- PROGRAM [ARG...]",
      .summary =
          "Test your solution to the OS lab, shrink any failure to a small input, and name "
          "the slip behind it.",
      .flags = {{"--algorithm", "N",
                 "Test only this one: 0 FIFO, 1 LRU, 2 MIN, 3 Clock, 4 second chance"},
                {"--timeout", "SECONDS", "The time that one run may take (default 10)"},
                {"--output", "FILE", "Save the first failure as a scenario for the window", "-o"}},
      .examples = {"clockhand check -- ./a.out",
                   "clockhand check --algorithm 4 -o bug.clockhand -- python3 lab.py"},
      .mostOperands = SIZE_MAX,
      .run = run};
}

}  // namespace clockhand
