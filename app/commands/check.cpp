#include <algorithm>
#include <chrono>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/program/report.h"
#include "core/engine/sweep.h"
#include "core/system/files.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

struct CounterFlag {
  std::string_view flag;
  std::string_view quantity;
  std::string_view otherName;
};

constexpr CounterFlag counterFlags[] = {{"--misses", "misses", "--faults"},
                                        {"--hits", "hits"},
                                        {"--evictions", "evictions"},
                                        {"--write-backs", "disk-writes"}};

std::optional<Seconds> timeoutOf(const Arguments& arguments) {
  const auto text = arguments.value("--timeout");
  if (!text) return std::nullopt;
  const std::optional<double> seconds = parseReal(*text);
  if (seconds >= 0.01 && seconds <= 86'400) return Seconds(*seconds);
  throw UsageError(
      fmt::format("--timeout must be a number of seconds from 0.01 to 86400, not '{}'.", *text));
}

// "512M", "2GB" or "1.5 GiB". A bare number is megabytes, unless it is too large for that.
std::optional<std::uint64_t> maxMemoryOf(const Arguments& arguments) {
  constexpr double megabyte = 1 << 20;
  const auto text = arguments.value("--max-memory");
  if (!text) return std::nullopt;
  const std::size_t end = std::min(text->find_first_not_of("0123456789."), text->size());
  const double number = parseReal(text->substr(0, end)).value_or(0);
  const std::string unit = lowercase(trimmed(text->substr(end)));
  double bytes = unit.empty() ? number * (number < megabyte ? megabyte : 1) : 0;
  for (double scale = 1024; const char* prefix : {"k", "m", "g"}) {
    for (const char* ending : {"", "b", "ib"}) {
      if (unit == std::string(prefix) + ending) bytes = number * scale;
    }
    scale *= 1024;
  }
  if (bytes >= megabyte && bytes <= megabyte * megabyte) return static_cast<std::uint64_t>(bytes);
  throw UsageError(
      fmt::format("--max-memory must be from 1M to 1024G, such as 512M or 2G, not '{}'.", *text));
}

std::uint64_t pageSizeOf(const Arguments& arguments) {
  const std::uint64_t bytes = parsePageSize(arguments.value("--page-size").value_or("4096"));
  if (bytes > 1 << 24) throw UsageError("In a test, --page-size can be at most 16MB.");
  return bytes;
}

AssignmentLimits limitsOf(const Arguments& arguments) {
  constexpr std::uint64_t mostReferences = 100'000'000;
  const auto sizes = arguments.value("--frames");
  return {.sizes = sizes ? parseSizes(*sizes) : std::vector<std::uint32_t>(),
          .maxFrames = arguments.number("--max-frames", 1, maxFrames),
          .maxPages = arguments.number("--max-pages", 2, UINT64_MAX),
          .maxReferences = arguments.number("--max-references", 5, mostReferences),
          .addressBits = arguments.number("--address-bits", 2, 64)};
}

std::vector<WantedFigure> wantedFigures(const Arguments& arguments) {
  std::vector<WantedFigure> figures;
  for (const CounterFlag& counter : counterFlags) {
    const auto label = arguments.eitherValue(counter.flag, counter.otherName);
    if (!label) continue;
    if (trimmed(*label).empty()) {
      throw UsageError(
          fmt::format("{} needs the words that stand before the number in the program's output.",
                      counter.flag));
    }
    figures.push_back({&quantityNamed(counter.quantity), *label});
  }
  return figures;
}

std::vector<Assignment> osLabAssignments(const Arguments& arguments) {
  if (arguments.has("--each") || arguments.has("--input") || arguments.has("--page-size") ||
      arguments.has("--address-bits") || !wantedFigures(arguments).empty()) {
    throw UsageError(
        "Name the program's policy too, as in -p lru. Without -p it is tested as a solution to the "
        "OS lab, whose input and output are fixed.");
  }
  const auto only = arguments.number("--algorithm", 0, labPolicyNames.size() - 1);
  const AssignmentLimits limits = limitsOf(arguments);
  std::vector<Assignment> assignments;
  for (std::size_t algorithm = 0; algorithm < labPolicyNames.size(); ++algorithm) {
    if (only.value_or(algorithm) != algorithm) continue;
    assignments.push_back(osLabAssignment(algorithm, arguments.operands, limits));
  }
  return assignments;
}

Assignment courseAssignment(const Arguments& arguments) {
  if (arguments.has("--algorithm"))
    throw UsageError("--algorithm is for the OS lab. With -p, leave it out.");
  const std::vector<WantedFigure> figures = wantedFigures(arguments);
  if (figures.empty()) {
    throw UsageError(
        "Say where the program prints its answer. If it prints 'Page faults: 7', give --misses "
        "'page faults'. There are also --hits, --evictions and --write-backs.");
  }
  const InputLayout layout(arguments.operands, arguments.value("--input").value_or("{refs}"),
                           arguments.value("--each").value_or("{page}"), pageSizeOf(arguments));
  for (const char* flag : {"--page-size", "--address-bits"}) {
    if (arguments.has(flag) && !layout.hasAddresses())
      throw UsageError(
          fmt::format("{} is for addresses. Put {{address}} in --each, or leave it out.", flag));
  }
  return makeAssignment(*arguments.value("--policy"), layout, figures, limitsOf(arguments));
}

CheckResult check(Assignment& assignment, TestedProgram& program, const Arguments& arguments) {
  Checker checker(assignment, program);
  const auto phase = [&](std::string_view activity, auto work) {
    ConsoleProgress progress(arguments, fmt::format("{}, {}", assignment.title, activity));
    return (checker.*work)(progress);
  };
  const auto start = std::chrono::steady_clock::now();
  bool passes = phase("short inputs", &Checker::passesShortInputs);
  if (passes && std::chrono::steady_clock::now() - start > Seconds(1)) {
    note(arguments, assignment.title + ": the short inputs are right. The long ones take longer.");
  }
  passes = passes && phase("long inputs", &Checker::passesLongInputs);
  if (checker.hasFailed()) print(failedLine(assignment));
  CheckResult result = phase("looking for the cause", &Checker::finish);
  print(reportOf(assignment, result) + (assignment.isOsLab && !passes ? "\n" : ""));
  return result;
}

int run(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    throw UsageError("Name the program to test after --, as in: clockhand check -- ./a.out");
  }
  std::vector<Assignment> assignments = arguments.has("--policy")
                                            ? std::vector{courseAssignment(arguments)}
                                            : osLabAssignments(arguments);
  TestedProgram program(timeoutOf(arguments), maxMemoryOf(arguments));
  const auto path = outputPathOf(arguments);

  const std::vector<CheckResult> results = transformed(
      assignments, [&](Assignment& assignment) { return check(assignment, program, arguments); });
  if (assignments.front().isOsLab) print(summaryOf(results));
  if (results.front().doubt) return 2;  // As for bad usage, the command must be changed.

  const auto failed = std::ranges::find_if(results, &CheckResult::failed);
  if (failed == results.end()) {
    if (path) note(arguments, fmt::format("Nothing failed, so {} was not written.", *path));
    return 0;
  }
  if (path) {
    const Assignment& assignment = assignments[failed - results.begin()];
    writeFile(*path, scenarioText(scenarioOf(assignment, failed->findings.front()), *path));
    note(arguments,
         fmt::format("Saved the first failing input of {}. To step through it: clockhand {}",
                     assignment.title, *path));
  }
  return 1;
}

}  // namespace

Command checkCommand() {
  return {
      .name = "check",
      .operands = "-- PROGRAM [ARG...]",
      .summary =
          "Test your own program, shrink any failure to a small input, and name the slip behind "
          "it.",
      .flags =
          {{"--policy", "POLICY",
            "The policy that the program follows (default: it is a solution to the OS lab). In its "
            "command, {frames} stands for the size and {file} for a file with the input",
            "-p"},
           {"--each", "TEXT",
            "One reference, on a line of its own: {page} (the default), {address}, {op:R/W}"},
           {"--input", "TEXT", "The whole input: {refs} (the default), {frames}, {count}, \\n"},
           {"--misses", "LABEL", "The words before the program's count of misses"},
           {"--faults", "LABEL", "The same as --misses"},
           {"--hits", "LABEL", "The words before its count of hits"},
           {"--evictions", "LABEL", "The words before its count of evictions"},
           {"--write-backs", "LABEL", "The words before its count of write-backs"},
           {"--page-size", "BYTES", "Bytes in a page, for {address} (default 4096)"},
           {"--address-bits", "N", "Bits in an {address} (default 32, or 48 in Valgrind's layout)"},
           {"--algorithm", "N",
            "Of the OS lab, test only this: 0 FIFO, 1 LRU, 2 MIN, 3 Clock, 4 second chance"},
           {"--frames", "SIZES", "Test only these sizes, such as 3 or 3..7", "-n"},
           {"--max-frames", "N", "The most frames that the assignment allows"},
           {"--max-pages", "N", "The assignment's pages are 0 to N-1"},
           {"--max-references", "N", "The longest input that the assignment allows"},
           {"--max-memory", "SIZE",
            "The memory that the program may use, such as 512M (default 1G)"},
           {"--timeout", "SECONDS",
            "The time that one run may take (default 3 to 30, by the input's length)"},
           {"--output", "FILE", "Save the first failure as a scenario for the window", "-o"}},
      .examples =
          {"clockhand check -- ./a.out",
           "clockhand check --algorithm 4 -o bug.clockhand -- python3 lab.py",
           "clockhand check -p fifo --misses 'page faults' -- ./fifo {frames} {file}",
           "clockhand check -p lru --input '{frames} {count}\\n{refs}' --misses faults -- java Lru",
           ("clockhand check -p lru --each '{address} {op:R/W}' --misses 'disk reads' "
            "--write-backs 'disk writes' -- ./memsim {file} {frames} lru quiet")},
      .mostOperands = SIZE_MAX,
      .run = run};
}

}  // namespace clockhand
