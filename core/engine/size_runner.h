#pragma once

#include <cstdint>
#include <mutex>
#include <span>
#include <vector>

#include "core/engine/fast_paths.h"
#include "core/engine/policy_run.h"

namespace clockhand {

// Sizes whose counters all come from one pass over the trace.
struct SizeGroup {
  std::vector<std::uint32_t> sizes;  // Ascending.
  OnePass::Count* count = nullptr;   // Null if one plain run gives the counters of all `sizes`.
  bool skipsRepeats = false;
  double cost = 1;  // As in OnePass.
};

// Runs policies at many sizes on one trace, by the quickest of the ways that each declares safe.
// Threads may share it.
class SizeRunner {
 public:
  // `trace` must outlive it.
  explicit SizeRunner(const Trace& trace) : trace_(trace) {}

  // The `sizes` must differ, and fit the policy. Those that come early get into early groups.
  std::vector<SizeGroup> groupsOf(const PolicySpec& spec, std::span<const std::uint32_t> sizes);

  // The counters at each of the group's sizes. Throws a UsageError if the policy cannot start,
  // and Cancelled.
  std::vector<Counters> run(const PolicySpec& spec, const SizeGroup& group, Progress& progress,
                            const Advance& advance);

  // Builds the tables that runs of these policies at many sizes share, so that none waits for them.
  void prepareFor(std::span<const PolicySpec> policies);

 private:
  std::vector<SizeGroup> groupsIn(std::span<const OnePass> passes,
                                  std::span<const std::uint32_t> sizes);
  bool hasManyRepeats();
  double estimatedMissRatio(std::uint32_t frames);
  const Trace& withoutRepeats();

  const Trace& trace_;
  std::mutex mutex_;
  std::vector<double> missRatios_;  // With 1, 2, 4, 8, ... frames.
  TracePtr withoutRepeats_;
};

}  // namespace clockhand
