#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "core/engine/simulator.h"

namespace clockhand {

// Is told what share of the trace has just been run. It may throw Cancelled.
using Advance = std::function<void(double)>;

// One policy at one size, on its way through a trace.
class PolicyRun {
 public:
  // Throws a UsageError if the options do not fit. `trace` must outlive it.
  PolicyRun(const Trace& trace, const PolicySpec& spec, std::uint32_t frames, Advance advance);

  const Simulator& cache() const { return *simulator_; }

  // Runs on until `position` steps are done. `outcomes` is empty, or has a place for every step.
  void runTo(Position position, std::span<Outcome> outcomes = {});
  // The same to the end of the trace.
  Counters finish(std::span<Outcome> outcomes = {});

 private:
  const Trace& trace_;
  std::unique_ptr<Simulator> simulator_;
  Advance advance_;
  Position done_ = 0;
};

}  // namespace clockhand
