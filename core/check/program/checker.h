#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/check/program/label_choice.h"
#include "core/check/program/tested_program.h"
#include "core/check/slips/slips.h"

namespace clockhand {

// A finding is one defect of a program, such as a crash or a known slip, with an input that shows
// it.
struct Finding {
  Failure failure = Failure::none;  // None for a wrong answer.
  Trial example;
  std::size_t count = 0;  // The inputs that show it.
  std::optional<Slip> slip;
  bool withOtherSlips = false;  // No input was found that shows the slip alone.
  std::string hint;             // Sentences on what the inputs have in common, or on a way out.
};

enum class Verdict : std::uint8_t { passed, failed, incomplete, notRun };

// How a program did on one assignment.
struct CheckResult {
  std::size_t inputs = 0;   // How many were judged, less size 0.
  std::size_t right = 0;    // How many of them were answered rightly.
  std::size_t planned = 0;  // The same for every program, whether or not it got that far.
  std::string obstacle;     // Why the program could not be run; then nothing else is set.
  std::vector<Finding> findings;
  // Long inputs that gave no answer within the limits, and how many more were therefore left out.
  std::vector<Trial> unchecked;
  std::size_t skipped = 0;
  std::optional<LabelDoubt> doubt;  // With it there is no verdict, and nothing else is set.
  // Warnings, not failures: the OS lab leaves size 0 undefined, and an assignment may leave long
  // addresses and the exit status undefined.
  std::optional<Trial> sizeZeroWarning;
  std::optional<Trial> addressWarning;
  std::optional<int> statusWarning;
  std::optional<Seconds> timeForMillion;

  bool failed() const { return !findings.empty(); }
  Verdict verdict() const;
};

// Works in phases, so that a verdict can be told before its reasons are known. Each phase throws
// what TestedProgram::run() throws, and Cancelled. What it is given must outlive it.
class Checker {
 public:
  // The checker fills in WantedAnswer::wordings in `assignment`, from the short inputs' output.
  Checker(Assignment& assignment, TestedProgram& program)
      : assignment_(assignment), program_(program) {}

  bool hasFailed() const;

  // Each returns whether all answers were sure and right. Long inputs are only for a program that
  // has passed the short ones.
  bool passesShortInputs(Progress& progress);
  bool passesLongInputs(Progress& progress);
  // Looks into what went wrong.
  CheckResult finish(Progress& progress);

 private:
  // Whether it has added a trial, and not left the input unchecked.
  bool run(const TestCase& input);
  std::optional<std::string> missingScript() const;
  bool ignoresInput(const Trial& trial);
  void trySizeZero();

  Assignment& assignment_;
  TestedProgram& program_;
  std::vector<TestCase> longCases_;
  std::vector<Trial> trials_;
  CheckResult result_;
};

}  // namespace clockhand
