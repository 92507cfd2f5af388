#include <algorithm>
#include <chrono>
#include <filesystem>

#include <fmt/format.h>

#include "app/cli/assignment_flags.h"
#include "app/cli/console.h"
#include "app/cli/output.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/check/program/report.h"
#include "core/report/tables/escape.h"
#include "core/system/files.h"

namespace clockhand {
namespace {

// While it lives, programs start in this folder.
class WorkingFolder {
 public:
  explicit WorkingFolder(const std::string& folder) : before_(std::filesystem::current_path()) {
    std::error_code problem;
    std::filesystem::current_path(folder, problem);
    if (problem)
      throw Error(fmt::format("Cannot enter the folder '{}': {}.", folder, problem.message()));
  }
  ~WorkingFolder() {
    std::error_code ignored;
    std::filesystem::current_path(before_, ignored);
  }
  WorkingFolder(const WorkingFolder&) = delete;
  WorkingFolder& operator=(const WorkingFolder&) = delete;

 private:
  std::filesystem::path before_;
};

// The plan is a copy, since what is learnt of one program must not pass to the next.
CheckResult check(CheckPlan plan, const std::string& folder, const TextSink& tell,
                  const Arguments& arguments) {
  Assignment& assignment = plan.assignment;
  const WorkingFolder inFolder(folder);
  Checker checker(assignment, plan.program);
  const std::string title =
      (arguments.has("--in") ? printable(folder) + ", " : "") + assignment.title;
  const auto phase = [&](std::string_view activity, auto work) {
    ConsoleProgress progress(arguments, fmt::format("{}, {}", title, activity));
    return (checker.*work)(progress);
  };
  const auto start = std::chrono::steady_clock::now();
  const bool passes = phase("short inputs", &Checker::passesShortInputs);
  if (passes && !arguments.has("--in") && std::chrono::steady_clock::now() - start > Seconds(1)) {
    note(arguments, title + ": the short inputs are right. The long ones take longer.");
  }
  if (passes) phase("long inputs", &Checker::passesLongInputs);
  if (checker.hasFailed()) tell(failedLine(assignment));
  CheckResult result = phase("looking for the cause", &Checker::finish);
  tell(reportOf(assignment, result));
  return result;
}

// A program that cannot be run is an Error, unless the grades go into a table.
std::vector<Grade> gradeAll(const std::vector<CheckPlan>& plans, const TextSink& tell,
                            bool forTable, const Arguments& arguments) {
  std::vector<Grade> grades;
  for (const std::string& folder :
       arguments.has("--in") ? arguments.lists.at("--in") : std::vector<std::string>{"."}) {
    if (arguments.has("--in"))
      tell(fmt::format("{}== {} ==\n", grades.empty() ? "" : "\n", printable(folder)));
    for (const CheckPlan& plan : plans) {
      Grade grade{folder, &plan.assignment};
      try {
        grade.result = check(plan, folder, tell, arguments);
      } catch (const Error& problem) {
        if (!forTable) throw;
        grade.result.obstacle = problem.what();
        tell(reportOf(plan.assignment, grade.result));
      }
      if (grade.result.failed() && (plans.size() > 1 || plan.assignment.isOsLab)) tell("\n");
      grades.push_back(std::move(grade));
    }
  }
  return grades;
}

void saveFirstFailure(std::span<const Grade> grades, const std::string& path,
                      const Arguments& arguments) {
  const auto failed = std::ranges::find_if(grades, &CheckResult::failed, &Grade::result);
  if (failed == grades.end())
    return note(arguments, fmt::format("Nothing failed, so {} was not written.", path));
  const Assignment& assignment = *failed->assignment;
  writeFile(path, scenarioText(scenarioOf(assignment, failed->result.findings.front()), path));
  note(arguments,
       fmt::format("Saved the first failing input of {}. To step through it: clockhand {}",
                   assignment.title, path));
}

int run(const Arguments& arguments) {
  if (arguments.operands.empty()) {
    throw UsageError("Name the program to test after --, as in: clockhand check -- ./a.out");
  }
  const auto path = outputPathOf(arguments);
  if (const auto config = arguments.value("--config")) noteInputs(arguments, {*config});
  const bool forTable = arguments.has("--in") || arguments.has("--format");
  const bool savesScenario = path && (!forTable || endingOf(*path) == scenarioEnding);
  Arguments ofTable = arguments;
  if (savesScenario) ofTable.flags.erase("--output");
  const Output output(ofTable);
  const std::vector<CheckPlan> plans = checkPlansOf(arguments);

  const bool tableAlone = arguments.has("--format") && !output.isFile();
  const std::vector<Grade> grades = gradeAll(
      plans,
      [&](std::string_view text) {
        if (!tableAlone) print(text);
      },
      forTable, arguments);
  if (forTable) {
    if (!tableAlone && !output.isFile()) print("\n");
    output.write(gradeTable(grades));
  } else if (plans.size() > 1 || plans.front().assignment.isOsLab) {
    print(summaryOf(grades));
  }
  for (const Grade& grade : grades) {
    if (tableAlone && !grade.result.obstacle.empty() &&
        grade.assignment == &plans.front().assignment)
      note(arguments, fmt::format("{}: {}", grade.folder, grade.result.obstacle));
  }
  const auto any = [&](const auto& holds) {
    return std::ranges::any_of(grades, holds, &Grade::result);
  };
  const bool failed =
      any([](const CheckResult& result) { return result.failed() || !result.obstacle.empty(); });
  // Status 2, as for bad usage: an ambiguous label means that the command must be changed.
  if (!failed && any([](const CheckResult& result) { return result.doubt.has_value(); })) return 2;
  if (savesScenario) saveFirstFailure(grades, *path, arguments);
  return failed ? 1 : 0;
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
          assignmentFlags() +
          std::vector<Flag>{
              {"--config", "FILE",
               "Take the flags above from this file, which a teacher hands out"},
              {.name = "--in",
               .value = "FOLDER",
               .help = "Run the program in this folder; give one for each submission",
               .repeats = true,
               .takesMany = true},
              {"--format", "FORMAT", "Give only a table, with a row for each folder and policy", "",
               namesIn(tableFormats())},
              {"--output", "FILE",
               "Save the first failure as a scenario for the window. With --in or --format, save "
               "the table",
               "-o"}},
      .examples =
          {"clockhand check -- ./a.out",
           "clockhand check --algorithm 4 -o bug.clockhand -- python3 lab.py",
           "clockhand check -p fifo --misses 'page faults' -- ./fifo {frames} {file}",
           "clockhand check -p lru --input '{frames} {count}\\n{refs}' --misses faults -- java Lru",
           ("clockhand check -p lru --each '{address} {op:R/W}' --misses 'disk reads' "
            "--write-backs 'disk writes' -- ./memsim {file} {frames} lru quiet"),
           "clockhand check --config lab3.toml --in submissions/* -o marks.csv -- ./memsim"},
      .mostOperands = SIZE_MAX,
      .run = run};
}

}  // namespace clockhand
