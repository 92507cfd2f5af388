// FIFO with n frames keeps a page for exactly n loads. So it needs no queue, only each page's last
// load: a rule with no branch, whose loops over several sizes the compiler turns into vector code.

#include "core/policy/parts/fifo_lanes.h"

#include <algorithm>
#include <array>

#include "core/policy/parts/one_pass.h"
#include "core/system/large_vector.h"

namespace clockhand {
namespace {

constexpr std::size_t laneCount = 8;
using LaneNumbers = std::array<std::uint32_t, laneCount>;  // A number for each size.

class FifoLanes {
 public:
  FifoLanes(const Trace& trace, std::span<const std::uint32_t> frames)
      : sinceSync_(trace.preload().data()), sinceFlush_(sinceSync_) {
    resizeLarge(evictedBy_, trace.pageCount());
    std::ranges::copy(frames, frames_.begin());
    if (trace.hasWrites()) resizeLarge(dirty_, trace.pageCount());
  }

  // The steps must be the trace's own, and in order but for those of a starting table.
  void run(std::span<const Reference> steps) {
    const Reference* end = steps.data() + steps.size();
    for (const Reference* step = steps.data(); (step = runReferences(step, end)) != end; ++step) {
      for (; sinceSync_ != step; ++sinceSync_) {
        if (sinceSync_->isWrite()) writeBack(sinceSync_->page());
      }
      if (step->op() == Op::flush) flush(step);
    }
  }

  std::array<LaneTotals, laneCount> totals() const {
    std::array<LaneTotals, laneCount> totals = flushed_;
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
      addLoads(totals[lane], lane);
      totals[lane].writeBacks = writeBacks_[lane];
    }
    // An evicted page's write-back is otherwise counted when it returns, or at the next sync.
    for (PageId page = 0; page < dirty_.size(); ++page) {
      for (std::size_t lane = 0; lane < laneCount; ++lane) {
        if (evictedBy_[page][lane] <= loads_[lane]) totals[lane].writeBacks += dirty_[page][lane];
      }
    }
    return totals;
  }

 private:
  // Returns the first step that is no reference.
  const Reference* runReferences(const Reference* step, const Reference* end) {
    const LaneNumbers frames = frames_;
    const bool hasWrites = !dirty_.empty();
    LaneNumbers loads = loads_;
    for (; step != end && step->hasPage(); ++step) {
      LaneNumbers& evictedBy = evictedBy_[step->page()];
      LaneNumbers misses;  // Every bit is set for a miss.
#pragma GCC unroll 2
      for (std::size_t lane = 0; lane < laneCount; ++lane) {
        misses[lane] = evictedBy[lane] <= loads[lane] ? UINT32_MAX : 0;
        loads[lane] -= misses[lane];
        evictedBy[lane] ^= (evictedBy[lane] ^ (loads[lane] + frames[lane])) & misses[lane];
      }
      if (hasWrites) updateDirty(*step, misses);
    }
    loads_ = loads;
    return step;
  }

  void updateDirty(Reference step, LaneNumbers misses) {
    LaneNumbers dirty = dirty_[step.page()];
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
      writeBacks_[lane] += dirty[lane] & misses[lane];
      dirty[lane] = (dirty[lane] & ~misses[lane]) | (step.isWrite() ? 1 : 0);
    }
    dirty_[step.page()] = dirty;
  }

  void writeBack(PageId page) {
    for (std::size_t lane = 0; lane < laneCount; ++lane) writeBacks_[lane] += dirty_[page][lane];
    dirty_[page] = {};
  }

  void flush(const Reference* step) {
    for (; sinceFlush_ != step; ++sinceFlush_) {
      if (sinceFlush_->hasPage()) evictedBy_[sinceFlush_->page()] = {};
    }
    for (std::size_t lane = 0; lane < laneCount; ++lane) addLoads(flushed_[lane], lane);
    loads_ = {};
  }

  void addLoads(LaneTotals& totals, std::size_t lane) const {
    totals.misses += loads_[lane];
    totals.evictions += loads_[lane] - std::min(loads_[lane], frames_[lane]);
  }

  LaneNumbers frames_{};
  LaneNumbers loads_{};                 // Since the last flush.
  std::vector<LaneNumbers> evictedBy_;  // By page: the load that evicts it, or did.
  std::vector<LaneNumbers> dirty_;      // By page, 0 or 1; empty if nothing is written.
  LaneNumbers writeBacks_{};
  std::array<LaneTotals, laneCount> flushed_{};
  const Reference* sinceSync_;
  const Reference* sinceFlush_;
};

std::vector<Counters> fifoAtSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                  Progress& progress) {
  FifoLanes lanes(trace, framesOfLanes(trace, sizes));
  return runLanes(lanes, trace, sizes, progress);
}

}  // namespace

OnePass fifoByLanes() {
  return {.count = fifoAtSizes, .mostSizes = laneCount, .costOfPass = 1, .takesTable = true};
}

}  // namespace clockhand
