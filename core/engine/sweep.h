#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/chain.h"
#include "core/engine/counters.h"
#include "core/engine/policy_spec.h"
#include "core/engine/sizes.h"
#include "core/trace/trace.h"

namespace clockhand {

class EarlyRun;

// Runs the whole trace without events. Throws a UsageError if the options do not fit.
Counters runPolicy(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                   Progress& progress);

// What Counters::residentSum would be under a policy of fixed size, which does not count it.
std::uint64_t residentSumOfFixedCache(const Trace& trace, const PolicySpec& spec,
                                      std::uint32_t frames);

struct SweepRow {
  std::size_t policy = 0;  // An index into the policies that were asked for.
  std::uint32_t frames = 0;
  Counters counters;
  std::shared_ptr<const ChainResult> chain;  // Null without a chain or details.
};

// A sweep is a run of each of several policies at each of several sizes.
struct Sweep {
  std::vector<SweepRow> rows;      // In the order of the policies, then of the sizes.
  std::vector<std::string> notes;  // On sizes that were skipped because they do not fit.
};

// Runs every policy at every size, on all cores. Throws a UsageError if a policy's options fit
// none of the sizes, and Cancelled. A run that `early` has made is not made again.
Sweep sweep(const Trace& trace, std::span<const PolicySpec> policies,
            std::span<const std::uint32_t> sizes, Progress& progress, bool withDetails = false,
            const EarlyRun* early = nullptr);

}  // namespace clockhand
