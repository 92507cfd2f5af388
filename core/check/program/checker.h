#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/check/program/tested_program.h"
#include "core/check/slips/slips.h"

namespace clockhand {

// One thing that is wrong with a program, and an input on which it is seen.
struct Finding {
  Fault fault = Fault::none;  // None for a wrong figure.
  Trial example;
  std::size_t count = 0;  // The inputs that show it.
  std::optional<Slip> slip;
  bool withOtherSlips = false;  // No input was found that shows the slip alone.
  std::string hint;             // Sentences on what the inputs have in common, or on a way out.
};

// How a program did on one assignment.
struct CheckResult {
  std::size_t inputs = 0;  // How many were judged, less size 0.
  std::vector<Finding> findings;
  // Long inputs that gave no answer within the limits, and how many more were therefore left out.
  std::vector<Trial> unchecked;
  std::size_t skipped = 0;
  // Neither is a failure: the OS lab leaves size 0 undefined, and others the exit status.
  std::optional<Trial> sizeZeroWarning;
  std::optional<int> statusWarning;
  std::optional<Seconds> timeForMillion;

  bool failed() const { return !findings.empty(); }
};

// Works in phases, so that a verdict can be told before its reasons are known. Each phase throws
// what TestedProgram::run() throws, and Cancelled. What it is given must outlive it.
class Checker {
 public:
  Checker(const Assignment& assignment, TestedProgram& program);

  // Each stops at the first failure, and returns whether there was none. Long inputs are only for a
  // program that has passed the short ones.
  bool passesShortInputs(Progress& progress);
  bool passesLongInputs(Progress& progress);
  // Runs the short inputs that are left, and looks into what went wrong.
  CheckResult finish(Progress& progress);

 private:
  void runNextShortInput();
  bool ignoresInput(const Trial& trial);
  void trySizeZero();

  const Assignment& assignment_;
  TestedProgram& program_;
  std::vector<TestCase> waiting_;  // The next is the last.
  std::vector<Trial> trials_;
  bool gaveUp_ = false;  // At a fault that would only cost time to see again.
  CheckResult result_;
};

}  // namespace clockhand
