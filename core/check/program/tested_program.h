#pragma once

#include <cstdint>
#include <optional>

#include "core/check/program/judge.h"

namespace clockhand {

// Runs the program under test, and learns how long it is worth waiting for.
class TestedProgram {
 public:
  // What the user allows for one run. Without a timeout, a tiny input gets a few seconds and a very
  // long one half a minute.
  TestedProgram(std::optional<Seconds> timeout, std::optional<std::uint64_t> maxMemory)
      : timeout_(timeout), maxMemory_(maxMemory) {}

  // `patience` may shorten the time. Throws an Error if the program cannot be started.
  Trial run(const Assignment& assignment, const TestCase& input,
            std::optional<Seconds> patience = {});

  // The longest that it has taken to answer a tiny input.
  Seconds startTime() const { return startTime_.value_or(Seconds(0)); }
  // Whether a trial tells nothing, since the program was only too slow or too large for a long
  // input.
  bool leavesUnchecked(const Trial& trial) const;

 private:
  Seconds timeFor(const TestCase& input) const;

  std::optional<Seconds> timeout_;
  std::optional<std::uint64_t> maxMemory_;
  std::optional<Seconds> startTime_;
};

}  // namespace clockhand
