#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/check/program/assignment.h"
#include "core/system/process.h"

namespace clockhand {

// What may be printed for an answer: a count, or a ratio in hundredths of a percent.
struct AcceptedValues {
  std::int64_t usual = 0;
  std::int64_t least = usual;
  std::int64_t most = usual;

  bool contains(std::int64_t value) const { return value >= least && value <= most; }
  bool operator==(const AcceptedValues&) const = default;
};

// A count itself, or a ratio's nearest hundredths. Both neighbours of a tie are nearest.
AcceptedValues acceptedFor(const Quantity& quantity, Fraction value);

// What a program has printed for each of the assignment's answers, in the same units.
using PrintedValues = std::vector<std::optional<std::int64_t>>;

// For each of the assignment's answers.
std::vector<AcceptedValues> rightValues(const Assignment& assignment, const TestCase& input);

// A fault is what can be wrong with a run, apart from its answers. It is not a page fault.
enum class Failure {
  none,
  noAnswer,
  noOutput,
  extraOutput,
  endlessOutput,
  crash,
  errorStatus,
  hang,
  tooMuchMemory,
  inputUnread
};

// After such a failure the later inputs are not run.
inline bool endsTheCheck(Failure failure) {
  return failure == Failure::hang || failure == Failure::tooMuchMemory ||
         failure == Failure::inputUnread;
}

// A trial is one run of the student's program on one test case, with the right and printed answers.
struct Trial {
  TestCase input;
  ProgramLimits limits;
  ProgramRun run;
  Failure failure = Failure::none;
  // For each of the assignment's answers. A wrong one counts whatever the failure.
  std::vector<AcceptedValues> right;
  PrintedValues printed;

  bool isWrong(std::size_t answer) const {
    return printed[answer] && !right[answer].contains(*printed[answer]);
  }
  bool isWrong() const;
  bool passed() const { return failure == Failure::none && !isWrong(); }
};

Trial judge(const Assignment& assignment, TestCase input, const ProgramLimits& limits,
            ProgramRun run);

// Whether an answer is off by more than any rounding.
bool isMiscounted(const Assignment& assignment, const Trial& trial);

}  // namespace clockhand
