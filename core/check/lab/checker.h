#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/check/lab/judge.h"

namespace clockhand {

// Runs the program under test on an input, within a time limit.
using LabProgram = std::function<ProgramRun(const std::string& input, Seconds limit)>;

// The inputs on which a program went wrong in one way.
struct Failure {
  Trial smallest;
  std::size_t count = 0;
  std::string pattern;  // A sentence on what they have in common; may be empty.
};

// How a program did on one algorithm.
struct AlgorithmResult {
  int algorithm = 0;
  std::size_t inputs = 0;  // How many were run, less size 0.
  std::vector<Failure> failures;
  std::vector<Slip> slips;
  // Size 0 is undefined and a slow answer is not a wrong one, so neither is a failure.
  std::optional<Trial> sizeZeroWarning;
  bool tooSlow = false;
  std::optional<Seconds> timeForMillion;

  bool passed() const { return failures.empty(); }
};

// Throws what `program` throws, and Cancelled.
AlgorithmResult checkAlgorithm(const LabProgram& program, int algorithm, Seconds limit,
                               Progress& progress);

}  // namespace clockhand
