#include "core/check/program/report.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/labs/os/os_lab.h"
#include "core/report/frame_table/frame_table.h"
#include "core/report/results.h"
#include "core/report/tables/escape.h"

namespace clockhand {
namespace {

// Beyond these a frame table would bury the report.
constexpr std::size_t mostShownPages = 64;
constexpr std::uint32_t mostShownFrames = 20;

// On one line, and harmless to a terminal.
std::string shown(std::string_view output) {
  constexpr std::size_t longest = 160;
  if (output.ends_with('\n')) output.remove_suffix(1);
  if (output.empty()) return "(nothing)";
  std::string text;
  for (const char byte : output.substr(0, longest)) {
    const auto code = static_cast<unsigned char>(byte);
    if (code >= ' ' || byte == '\t') {
      text += byte == '\t' ? ' ' : byte;
    } else {
      text += byte == '\n' ? "\\n" : fmt::format("\\x{:02x}", code);
    }
  }
  return printable(text) + (output.size() > longest ? "..." : "");
}

// "    input:    ...", with its first and last lines.
std::string field(std::string_view name, std::string_view text, std::size_t linesAtEachEnd = 8) {
  if (text.ends_with('\n')) text.remove_suffix(1);
  std::vector<std::string_view> lines = split(text, '\n');
  if (lines.size() > 2 * linesAtEachEnd + 1) {
    const auto kept = static_cast<std::ptrdiff_t>(linesAtEachEnd);
    lines.insert(lines.erase(lines.begin() + kept, lines.end() - kept), "...");
  }
  std::string written;
  for (const std::string_view line : lines) {
    const std::string lead = written.empty() ? fmt::format("{}:", name) : "";
    const bool blank = line.empty() && lines.size() > 1;
    written += blank && lead.empty()
                   ? "\n"
                   : fmt::format("    {:<10}{}\n", lead, blank ? "" : shown(line));
  }
  return written;
}

std::string nameOf(const WantedAnswer& answer) {
  if (answer.quantity->name == "disk-writes") return "count of writes to memory or disk";
  return answer.quantity->isRatio() ? "ratio" : std::string(answer.quantity->label);
}

std::string wrongAnswers(const Assignment& assignment, const Trial& trial) {
  std::vector<std::string> names;
  for (std::size_t index = 0; index < assignment.answers.size(); ++index) {
    if (trial.isWrong(index)) names.push_back(nameOf(assignment.answers[index]));
  }
  return "prints a wrong " + listed(names);
}

std::string missingAnswer(const Assignment& assignment, const Trial& trial) {
  if (assignment.isOsLab) return "does not print its answer in the lab's form";
  std::size_t index = 0;
  while (index + 1 < assignment.answers.size() && !placesOf(assignment, index, trial).empty())
    ++index;
  const std::string& label = assignment.answers[index].label;
  const bool isThere = lowercase(trial.run.out).find(lowercase(label)) != std::string::npos;
  return fmt::format("{} '{}'", isThere ? "prints no whole number at" : "does not print the label",
                     printable(label));
}

// Follows "the program".
std::string whatItDoes(const Assignment& assignment, const Trial& trial, Failure failure) {
  switch (failure) {
    case Failure::none:
      break;
    case Failure::noAnswer:
      return missingAnswer(assignment, trial);
    case Failure::noOutput:
      return trial.run.err.empty() ? "prints nothing" : "prints nothing on standard output";
    case Failure::extraOutput:
      return "prints extra output beside its answer";
    case Failure::endlessOutput:
      return fmt::format("prints extra output and is stopped after {} KiB",
                         grouped(trial.limits.outputBytes / 1024));
    case Failure::crash:
      return fmt::format("crashes ({})", signalText(trial.run.code));
    case Failure::errorStatus:
      return fmt::format("ends with exit status {}, not 0", trial.run.code);
    case Failure::hang:
      return fmt::format("hangs: it has not ended after {:g} s (--timeout allows more)",
                         trial.limits.time.count());
    case Failure::tooMuchMemory:
      return fmt::format("runs out of its {} MB of memory (--max-memory allows more)",
                         grouped(trial.limits.memoryBytes >> 20));
    case Failure::inputUnread:
      return "never reads its input, which comes on standard input. If it takes the name of a "
             "file, put {file} in its command";
  }
  return wrongAnswers(assignment, trial);
}

std::string expectedText(const Assignment& assignment, const Trial& trial) {
  if (assignment.isOsLab) return labAnswerLine(trial.right.front().usual, 10'000);
  std::string text;
  for (std::size_t index = 0; index < assignment.answers.size(); ++index) {
    const AcceptedValues& right = trial.right[index];
    text += fmt::format("{} {}{}\n", assignment.answers[index].label, right.least,
                        right.most > right.least ? fmt::format(" to {}", right.most) : "");
  }
  return text;
}

// The lines that were read, or all of the output if they are not all there.
std::string actualText(const Assignment& assignment, const Trial& trial) {
  if (assignment.isOsLab) return shown(trial.run.out);
  if (trial.failure != Failure::none) return trial.run.out;
  std::string text;
  for (std::size_t index = 0; index < assignment.answers.size(); ++index) {
    const std::string line = placesOf(assignment, index, trial).back().line + '\n';
    if (text.find(line) == std::string::npos) text += line;
  }
  return text;
}

// As it could be typed into a shell.
std::string commandLine(std::span<const std::string> words) {
  std::string line;
  for (const std::string& word : words) {
    const bool plain =
        !word.empty() && word.find_first_of(" \t\n\"$&;|<>*?()") == std::string::npos;
    line += fmt::format("{0}{1}{2}{1}", line.empty() ? "" : " ", plain ? "" : "'", word);
  }
  return line;
}

std::string inputFields(const Assignment& assignment, const TestCase& input) {
  const std::string text = assignment.layout.input(input);
  const std::string rest =
      input.length() > mostShownPages ? "              (-o FILE saves it all)\n" : "";
  if (!assignment.isOsLab) {
    return field("command", shown(commandLine(assignment.layout.command(input)))) +
           field("input", text, 10) + rest;
  }
  // Line breaks do not matter in the lab.
  const std::vector<std::string_view> lines = split(text, '\n');
  return field("input", fmt::format("{} {} {}  {}", lines[0], lines[1], lines[2], lines[3])) + rest;
}

std::string labelsField(const Trial& trial) {
  std::vector<std::string> labels = labelsIn(trial.run.out);
  for (std::string& label : labels) label = fmt::format("'{}'", shown(label));
  return labels.empty() ? "  The output has no label beside a number.\n"
                        : fmt::format("  The labels in the output are {}.\n", listed(labels));
}

std::string rightFrameTable(const Assignment& assignment, const TestCase& input) {
  if (input.length() > mostShownPages ||
      (input.frames > mostShownFrames && input.frames != unlimitedFrames))
    return {};
  const Problem problem = assignment.problemOf(input);
  Progress progress;
  Table table =
      frameTable(std::make_shared<Timeline>(problem.trace, problem.spec, problem.frames, progress),
                 {.byList = true});
  table.title = "The right frame table";
  table.caption.clear();
  const std::string text = tableText(table, TableFormat::text);
  std::string indented = "\n";
  for (const std::string_view line : split(trimmed(text), '\n'))
    indented += fmt::format("{}{}\n", line.empty() ? "" : "    ", line);
  return indented;
}

std::string knownSlip(const Slip& slip) {
  return fmt::format("Known slip: {}. {}", slip.name, slip.sentence);
}

std::string slipText(const Assignment& assignment, const Slip& slip) {
  std::string text = fmt::format("  {}\n", knownSlip(slip));
  if (assignment.isOsLab) return text;
  if (slip.policy)
    text +=
        fmt::format("  If your assignment asks for this, check with -p {}.\n", slip.policy->text());
  if (!slip.countsAs.empty())
    text +=
        fmt::format("  If your assignment counts so, give the label with --{}.\n", slip.countsAs);
  return text;
}

std::string findingText(const Assignment& assignment, const Finding& finding, std::size_t inputs) {
  const Trial& trial = finding.example;
  const bool stoppedEarly = endsTheCheck(finding.failure);
  std::string text = "\n" + (finding.slip ? slipText(assignment, *finding.slip) : "");
  text += fmt::format("  {} {}.{}{}\n",
                      stoppedEarly ? "The program"
                                   : fmt::format("On {} of {} the program", finding.count,
                                                 counted(inputs, "input")),
                      whatItDoes(assignment, trial, finding.failure),
                      finding.hint.empty() ? "" : " ", finding.hint);
  text += fmt::format("  The smallest such input found has {} and {}{}:\n",
                      sizeText(trial.input.frames), counted(trial.input.length(), "reference"),
                      finding.withOtherSlips ? ". It shows another slip too" : "");
  text += inputFields(assignment, trial.input) +
          field("expected", expectedText(assignment, trial)) +
          field("actual", actualText(assignment, trial));
  // A stack trace starts with its cause or ends with it.
  if (!trimmed(trial.run.err).empty()) text += field("stderr", trimmed(trial.run.err), 2);
  if (finding.failure == Failure::noAnswer && !assignment.isOsLab) text += labelsField(trial);
  const bool isAboutTheRule = finding.failure == Failure::none ||
                              finding.failure == Failure::crash || finding.failure == Failure::hang;
  return isAboutTheRule ? text + rightFrameTable(assignment, trial.input) : text;
}

std::string verdictLine(const Assignment& assignment, const CheckResult& result) {
  const std::size_t unchecked = result.unchecked.size() + result.skipped;
  std::string text =
      unchecked == 0
          ? fmt::format("{}: passed {}", assignment.title, counted(result.inputs, "input"))
          : fmt::format("{}: not fully checked. It is right on {}, but unchecked on {}",
                        assignment.title, counted(result.inputs, "input"),
                        counted(unchecked, "long one"));
  if (result.timeForMillion)
    text += fmt::format("; a million references took {:.2f} s", result.timeForMillion->count());
  return text + "\n";
}

std::string uncheckedWarning(const Trial& trial) {
  const std::string input = fmt::format("{} with {}", counted(trial.input.length(), "reference"),
                                        sizeText(trial.input.frames));
  if (trial.failure == Failure::hang) {
    return fmt::format(
        "  Warning: slow. {} were not done after {:g} s, so that answer is unchecked; --timeout "
        "allows more.\n",
        input, trial.limits.time.count());
  }
  return fmt::format(
      "  Warning: on {} the program ran out of its {} MB of memory, so that answer is unchecked; "
      "--max-memory allows more.\n",
      input, grouped(trial.limits.memoryBytes >> 20));
}

std::string doubtText(const Assignment& assignment, const LabelDoubt& doubt) {
  const WantedAnswer& answer = assignment.answers[doubt.answer];
  std::vector<std::string> lines = transformed(doubt.places, [](const LabelledNumber& place) {
    return fmt::format("line {}: {}\n", place.lineNumber, place.line);
  });
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return fmt::format(
      "{0}: no verdict\n\n"
      "  It is uncertain which number is the {1}, because the label '{2}' fits more than one.\n"
      "{3}{4}"
      "  Give the words that stand right before that number and no other. If it is under a heading "
      "or in a row of a table, name that first, as in '{0} ... {2}'. Or let the program print only "
      "this answer.\n",
      assignment.title, nameOf(answer), printable(answer.label),
      inputFields(assignment, doubt.example.input),
      lines.size() > 1 ? field("places", fmt::format("{}", fmt::join(lines, "")))
                       : field("output", doubt.example.run.out));
}

// In a few words, why the verdict is not "passed".
std::string reasonOf(const Grade& grade) {
  const CheckResult& result = grade.result;
  if (result.doubt) return "A label fits more than one number.";
  if (!result.failed() && result.unchecked.empty()) return result.obstacle;
  const Trial& trial = result.failed() ? result.findings.front().example : result.unchecked.front();
  const Failure failure = result.failed() ? result.findings.front().failure : trial.failure;
  const std::string_view complaint = failure == Failure::errorStatus ? trimmed(trial.run.err) : "";
  return fmt::format("It {}.{}", whatItDoes(*grade.assignment, trial, failure),
                     complaint.empty() ? "" : " " + shown(split(complaint, '\n').back()));
}

}  // namespace

std::string failedLine(const Assignment& assignment) {
  return assignment.title + ": FAILED\n";
}

std::string reportOf(const Assignment& assignment, const CheckResult& result) {
  if (result.doubt) return doubtText(assignment, *result.doubt);
  if (!result.obstacle.empty())
    return fmt::format("{}: not run. {}\n", assignment.title, result.obstacle);
  std::string text = result.failed() ? "" : verdictLine(assignment, result);
  for (const Trial& trial : result.unchecked) text += uncheckedWarning(trial);
  if (const auto& trial = result.sizeZeroWarning) {
    text += fmt::format(
        "  Warning: with cache size 0 the program {}. The lab leaves that size undefined; 0.00% is "
        "the natural answer.\n",
        whatItDoes(assignment, *trial, trial->failure));
  }
  if (const auto& trial = result.addressWarning) {
    text += fmt::format(
        "  Warning: with addresses of more than 32 bits the program {}. Real traces have such "
        "addresses. If yours do, check with --address-bits 64; if not, with --address-bits 32.\n",
        whatItDoes(assignment, *trial, trial->failure));
  }
  if (result.statusWarning) {
    text += fmt::format("  Warning: the program ends with exit status {}. A grader may want 0.\n",
                        *result.statusWarning);
  }
  for (const Finding& finding : result.findings)
    text += findingText(assignment, finding, result.inputs);
  return text;
}

Table gradeTable(std::span<const Grade> grades) {
  constexpr std::array verdicts{"passed", "failed", "incomplete", "not-run"};
  Table table{.columns = {{"folder", "Folder"},
                          {"policy", "Policy"},
                          {"verdict", "Verdict"},
                          {"inputs", "Inputs"},
                          {"right", "Right"},
                          {"slip", "Slip"},
                          {"reason", "Reason", false}}};
  for (const Grade& grade : grades) {
    const CheckResult& result = grade.result;
    std::vector<std::string> slips;
    for (const Finding& finding : result.findings) {
      if (finding.slip) addOnce(slips, finding.slip->name);
    }
    table.rows.push_back({textCell(grade.folder), policyCell(grade.assignment->spec),
                          textCell(verdicts.at(static_cast<std::size_t>(result.verdict()))),
                          numberCell(result.planned), numberCell(result.right),
                          textCell(fmt::format("{}", fmt::join(slips, "; "))),
                          textCell(slips.empty() ? reasonOf(grade) : "")});
  }
  return table;
}

std::string summaryOf(std::span<const Grade> grades) {
  std::size_t passed = 0;
  std::size_t unchecked = 0;
  bool warned = false;
  for (const auto& [folder, assignment, result] : grades) {
    passed += result.verdict() == Verdict::passed ? 1 : 0;
    unchecked += result.verdict() == Verdict::incomplete ? 1 : 0;
    warned = warned || !result.unchecked.empty() || result.sizeZeroWarning;
  }
  return fmt::format(
      "{} of {} passed{}{}.\n", passed,
      grades.front().assignment->isOsLab ? counted(grades.size(), "algorithm")
                                         : counted(grades.size(), "policy", "policies"),
      unchecked == 0
          ? ""
          : fmt::format(", and {} {} not fully checked", unchecked, unchecked == 1 ? "is" : "are"),
      warned ? "; see the warnings" : "");
}

Scenario scenarioOf(const Assignment& assignment, const Finding& finding) {
  const Trial& trial = finding.example;
  const Problem problem = assignment.problemOf(trial.input);
  return {.title = fmt::format("Where your {} fails", problem.spec.title()),
          .note = fmt::format("On this input the program {}. Expected: {}. Actual: {}{}",
                              whatItDoes(assignment, trial, finding.failure),
                              shown(expectedText(assignment, trial)),
                              shown(actualText(assignment, trial)),
                              finding.slip ? ". " + knownSlip(*finding.slip) : ""),
          .panes = {{problem.spec, problem.frames}},
          .trace = problem.trace};
}

}  // namespace clockhand
