#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/policy/parts/stack_counts.h"
#include "core/trace/trace.h"

namespace clockhand {

// One policy's counters at each cache size that has been run.
using SizeCurve = std::map<std::uint32_t, Counters>;

// LRU at every size, from one pass that is made when it is first needed. Threads may share it.
class LruCurve {
 public:
  // `trace` must outlive it. `counts` are those of the pass, if it has been made.
  explicit LruCurve(const Trace& trace, std::shared_ptr<const StackCounts> counts = nullptr)
      : trace_(trace), counts_(std::move(counts)) {}

  const Trace& trace() const { return trace_; }
  bool isCounted() const { return counts_ != nullptr; }
  // For ascending sizes. Throws Cancelled.
  std::vector<Counters> at(std::span<const std::uint32_t> sizes, const Progress& progress);

 private:
  const Trace& trace_;
  std::mutex mutex_;
  std::shared_ptr<const StackCounts> counts_;
};

// Where a chart against size should end. For a classroom string that is its number of pages. For
// any other it is a little past the knee: the size at which LRU has nine tenths of the hits that it
// gains by growing from one frame to room for every page. A logarithmic axis of misses shows what
// happens long after that, so `wide` goes on until LRU is within a tenth of its fewest misses.
// It also goes on toward the size `suggested`, but not far into the part where the curve is flat.
std::uint32_t lastInterestingSize(LruCurve& curve, bool wide, Progress& progress,
                                  std::uint32_t suggested = 0);

// Round sizes in ascending order, `first` and `last` among them: all of a short range, and at most
// about 70 of a long one, evenly spread on a linear or a logarithmic axis.
std::vector<std::uint32_t> sizesBetween(std::uint32_t first, std::uint32_t last, bool logarithmic);

// About twenty values from `least` to `most`, each a fixed multiple of the one before, or nearly.
std::vector<std::uint64_t> valuesToTry(std::uint64_t least, std::uint64_t most);

// The indices below `count`: both ends, the middle, the quarters and so on, so that any start of
// the sequence outlines the whole curve.
std::vector<std::size_t> coarseToFine(std::size_t count);

// A policy's misses by their cause. The three add up to all of them.
struct MissBreakdown {
  std::uint64_t cold = 0;
  std::uint64_t capacity = 0;   // The optimal policy's other misses.
  std::uint64_t avoidable = 0;  // Among the three Cs, the conflict misses.

  bool operator==(const MissBreakdown&) const = default;
};

// Both are at one size. A preload can leave a policy with better pages than the optimal one has;
// all of its later misses are then cold or for lack of capacity.
MissBreakdown causesOf(const Counters& counters, const Counters& optimal);

// Belady's anomaly: a larger cache that misses more often.
struct Anomaly {
  std::uint32_t smaller = 0;
  std::uint32_t larger = 0;
  std::uint64_t missesOfSmaller = 0;
  std::uint64_t missesOfLarger = 0;

  std::uint64_t extraMisses() const { return missesOfLarger - missesOfSmaller; }
  bool operator==(const Anomaly&) const = default;
};

// Those between neighbouring sizes of the curve, the greatest first.
std::vector<Anomaly> anomaliesOf(const SizeCurve& curve);

}  // namespace clockhand
