#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/engine/hierarchy.h"
#include "core/engine/policy_spec.h"
#include "core/trace/trace.h"

namespace clockhand {

// A pass is a second implementation of a policy that gives every counter at several ascending sizes
// from one scan of the trace, as Mattson's stack algorithm does for LRU.
struct OnePass {
  using Count = std::vector<Counters>(const Trace&, std::span<const std::uint32_t> sizes,
                                      Progress&);

  Count* count = nullptr;
  std::size_t mostSizes = SIZE_MAX;
  // Rough times, where a run of the policy at one size takes 1. They decide when the pass is used.
  double costOfPass = 0;
  double costOfMisses = 0;      // More, for each size at which every reference would miss.
  double costOfDeepMisses = 0;  // More, once, if every reference would miss with `cheapFrames`.
  std::uint32_t cheapFrames = 0;
  std::uint32_t mostFrames = UINT32_MAX;  // At a larger size the pass does not pay.
  // It can start from a table, which is a preload in order of use, at a size that holds it.
  bool takesTable = false;
};

// What a policy declares safe, with its options and on one trace, to run many sizes sooner.
struct FastPaths {
  std::vector<OnePass> passes;
  // A second reference in a row to one page can change nothing but its dirty bit.
  bool ignoresRepeats = false;
  // A larger cache holds all that a smaller one does, so there is no Belady's anomaly.
  bool isStack = false;
  // For a cache of variable size with no ceiling, on a trace with no start and no flush: it takes
  // ascending values of the first option in place of sizes. It counts no write-backs.
  OnePass::Count* overOption = nullptr;
};

// For PolicyInfo::fastPaths.
inline FastPaths ignoresRepeats(const PolicySpec&, const Trace&) {
  return {.ignoresRepeats = true};
}

// A pass knows only one pool of frames, with no bits and no hand at the start.
inline FastPaths fastPathsOf(const PolicySpec& spec, const Trace& trace) {
  if (!spec.info().fastPaths || spec.writeRules() != WriteRules{} || spec.hierarchy().translates)
    return {};
  FastPaths all = spec.info().fastPaths(spec, trace);
  if (spec.ways() || spec.setsStart()) return {.ignoresRepeats = all.ignoresRepeats};
  std::erase_if(all.passes, [&](const OnePass& pass) { return trace.start() && !pass.takesTable; });
  return all;
}

}  // namespace clockhand
