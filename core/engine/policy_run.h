#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

#include "core/engine/simulator.h"

namespace clockhand {

// A progress callback: it gets the share of the trace that has just been run. May throw Cancelled.
using Advance = std::function<void(double)>;

// A run in progress: one policy at one size on one trace.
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
