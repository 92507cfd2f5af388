#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/run_choice.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/check/explanation.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

std::string flagOf(std::string_view name) {
  return fmt::format("--{}", name);
}

std::vector<Flag> answerFlags() {
  std::vector<Flag> flags;
  for (const Quantity& quantity : quantities()) {
    flags.push_back({flagOf(quantity.name),
                     quantity.isRatio() ? "RATIO"
                     : quantity.whole   ? "TIME"
                                        : "N",
                     fmt::format("Your {}{}", quantity.label,
                                 quantity.isRatio() ? ", as 28.57%, 0.2857 or 2/7" : "")});
    if (quantity.otherName.empty()) continue;
    flags.push_back({flagOf(quantity.otherName), "N", "The same as " + flagOf(quantity.name)});
  }
  return flags;
}

std::vector<StudentAnswer> answersOf(const Arguments& arguments) {
  std::vector<StudentAnswer> answers;
  for (const Quantity& quantity : quantities()) {
    const auto typed = arguments.eitherValue(flagOf(quantity.name), flagOf(quantity.otherName));
    if (typed) answers.emplace_back(quantity, *typed);
  }
  if (answers.empty()) {
    throw UsageError("Give your own figure, such as --misses 11 or --hit-ratio 45%.");
  }
  return answers;
}

Problem problemOf(const Arguments& arguments) {
  const RunRequest request(arguments);

  const LoadedTrace input = loadTraceWithFirstPane(arguments, false);
  const RunChoice choice = request.choiceFor(input, {defaultPolicy()});
  if (choice.count() > 1)
    throw UsageError("A figure belongs to one policy at one size. Give just one of each.");
  if (choice.note) note(arguments, *choice.note);
  return {input.trace, choice.groups.front().policies.front(), choice.groups.front().sizes.front(),
          input.rereader};
}

int run(const Arguments& arguments) {
  const std::vector<StudentAnswer> answers = answersOf(arguments);
  const Problem problem = problemOf(arguments);
  const JointExplanation joint =
      withProgress(arguments, "Trying the known slips",
                   [&](Progress& progress) { return explain(problem, answers, progress); });
  std::string text;
  for (const Explanation& each : joint.answers)
    text += each.verdict + "\n" + causesText(each.finding, each.causes);
  if (!joint.finding.empty()) text += "\n" + causesText(joint.finding, joint.causes);
  print(text);
  return 0;
}

}  // namespace

Command explainCommand() {
  return {.name = "explain",
          .operands = "TRACE",
          .summary =
              "My answer differs: say which convention or common slip gives exactly your figure.",
          .flags = std::vector<Flag>{{"--policy", "POLICY", "The policy that you worked", "-p"},
                                     {"--frames", "FRAMES", "The size of the cache", "-n"},
                                     firstFrameFlag()} +
                   answerFlags() + traceFlags() + hierarchyFlags(),
          .examples = {"clockhand explain --refs \"1 2 1 3 1\" -p clock -n 2 --misses 3",
                       "clockhand explain text.txt -p two-level-mru:l1=10 -n 20 --l2-hit-ratio "
                       "0.0912"},
          .run = run};
}

}  // namespace clockhand
