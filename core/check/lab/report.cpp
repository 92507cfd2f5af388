#include "core/check/lab/report.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/frame_table.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

// Beyond these a frame table would bury the report.
constexpr std::size_t mostShownPages = 64;
constexpr std::uint32_t mostShownFrames = 20;

std::string titleOf(int algorithm) {
  return parsePolicy(labPolicyNames[algorithm]).title();
}

// A program's output on one line, and harmless to a terminal.
std::string shown(std::string_view output) {
  constexpr std::size_t longest = 160;
  if (output.ends_with('\n')) output.remove_suffix(1);
  if (output.empty()) return "(nothing)";
  std::string text;
  for (const char byte : output.substr(0, longest)) {
    if (byte >= ' ' && byte <= '~') {
      text += byte;
    } else {
      text += byte == '\n' ? "\\n" : fmt::format("\\x{:02x}", static_cast<unsigned char>(byte));
    }
  }
  return output.size() > longest ? text + "..." : text;
}

// Follows "the program".
std::string whatItDoes(const Trial& trial, Seconds limit) {
  switch (trial.fault) {
    case Fault::none:
      break;
    case Fault::wrongRatio:
      return "prints a wrong ratio";
    case Fault::wrongForm:
      return "does not print its answer in the lab's form";
    case Fault::noOutput:
      return "prints nothing";
    case Fault::extraOutput:
      return "prints extra output beside its answer";
    case Fault::endlessOutput:
      return fmt::format("prints extra output and is stopped after {} KiB",
                         (trial.run.out.size() - 1) / 1024);
    case Fault::crash:
      return fmt::format("crashes ({})", signalText(trial.run.code));
    case Fault::errorStatus:
      return fmt::format("ends with exit status {}, not 0", trial.run.code);
    case Fault::hang:
      return fmt::format("hangs: it has not ended after {:g} s", limit.count());
    case Fault::inputUnread:
      return "never reads its input, which comes on standard input";
  }
  return "passes";
}

std::string inputLine(const LabCase& input) {
  std::string line = fmt::format("{} {} {} ", input.frames, input.algorithm, input.pages.size());
  for (std::size_t i = 0; i < std::min(input.pages.size(), mostShownPages); ++i) {
    line += fmt::format(" {}", input.pages[i]);
  }
  return input.pages.size() > mostShownPages ? line + " ... (-o FILE saves it all)" : line;
}

std::string indented(std::string_view text) {
  std::string lines;
  for (const std::string_view line : split(text.substr(0, text.size() - 1), '\n')) {
    lines += fmt::format("{}{}\n", line.empty() ? "" : "    ", line);
  }
  return lines;
}

std::string rightFrameTable(const LabCase& input) {
  if (input.pages.size() > mostShownPages || input.frames > mostShownFrames) return {};
  const Problem problem = input.problem();
  Progress progress;
  Table table =
      frameTable(std::make_shared<Timeline>(problem.trace, problem.spec, problem.frames, progress),
                 {.byList = true});
  table.title = "The right frame table";
  table.caption.clear();
  return "\n" + indented(tableText(table, TableFormat::text));
}

std::string failureText(const Failure& failure, std::size_t inputs, Seconds limit) {
  const Trial& trial = failure.smallest;
  const bool stoppedEarly = trial.fault == Fault::hang || trial.fault == Fault::inputUnread;
  std::string text = fmt::format(
      "\n  {} {}.{}{}\n",
      stoppedEarly
          ? "The program"
          : fmt::format("On {} of {} the program", failure.count, counted(inputs, "input")),
      whatItDoes(trial, limit), failure.pattern.empty() ? "" : " ", failure.pattern);
  text += fmt::format("  The smallest such input found has {} and {}:\n",
                      counted(trial.input.frames, "frame"),
                      counted(trial.input.pages.size(), "reference"));
  text += fmt::format("    input:    {}\n    expected: {}\n    actual:   {}\n",
                      inputLine(trial.input), trial.expectedOutput(), shown(trial.run.out));
  // A stack trace starts with its cause or ends with it.
  if (const auto lines = split(trimmed(trial.run.err), '\n'); !lines.front().empty()) {
    text += fmt::format("    stderr:   {}\n", shown(lines.front()));
    if (lines.size() > 2) text += "              ...\n";
    if (lines.size() > 1) text += fmt::format("              {}\n", shown(lines.back()));
  }
  return text + rightFrameTable(trial.input);
}

}  // namespace

std::string reportOf(const AlgorithmResult& result, Seconds limit) {
  std::string text = fmt::format("Algorithm {} ({}): {}", result.algorithm,
                                 titleOf(result.algorithm), result.passed() ? "passed" : "FAILED");
  if (result.passed()) text += " " + counted(result.inputs, "input");
  if (result.timeForMillion) {
    text += fmt::format("; a million references took {:.2f} s", result.timeForMillion->count());
  }
  text += "\n";
  if (result.tooSlow) {
    text += fmt::format(
        "  Warning: slow. A million references were not done after {:g} s, so that answer is "
        "unchecked; --timeout allows more.\n",
        limit.count());
  }
  if (const auto& trial = result.sizeZeroWarning) {
    text += fmt::format(
        "  Warning: with cache size 0 the program {}. The lab leaves that size undefined; 0.00% "
        "is the natural answer.\n",
        whatItDoes(*trial, limit));
  }
  for (const Slip& slip : result.slips) {
    text += fmt::format("  Known slip: {}. {}\n", slip.name, slip.sentence);
  }
  for (const Failure& failure : result.failures) text += failureText(failure, result.inputs, limit);
  return result.passed() ? text : text + "\n";
}

std::string summaryOf(std::span<const AlgorithmResult> results) {
  const auto passed = std::ranges::count_if(results, &AlgorithmResult::passed);
  const bool warned = std::ranges::any_of(results, [](const AlgorithmResult& result) {
    return result.tooSlow || result.sizeZeroWarning;
  });
  return fmt::format("{} of {} passed{}.\n", passed, counted(results.size(), "algorithm"),
                     warned ? "; see the warnings" : "");
}

Scenario scenarioOf(const Failure& failure, Seconds limit) {
  const Trial& trial = failure.smallest;
  const Problem problem = trial.input.problem();
  return {
      .title = fmt::format("Where your {} fails", problem.spec.title()),
      .note = fmt::format("On this input the program {}. Expected: {}. Actual: {}",
                          whatItDoes(trial, limit), trial.expectedOutput(), shown(trial.run.out)),
      .panes = {{problem.spec.text(), problem.frames}},
      .trace = problem.trace};
}

}  // namespace clockhand
