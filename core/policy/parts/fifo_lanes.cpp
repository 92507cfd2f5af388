// FIFO with n frames keeps a page for exactly n loads. So it needs no queue, only each page's last
// load: a rule with no branch, whose loops over several sizes the compiler turns into vector code.

#include "core/policy/parts/fifo_lanes.h"

#include <algorithm>
#include <array>

#include "core/base/large_vector.h"

namespace clockhand {
namespace {

constexpr std::size_t laneCount = fifoLaneCount;
using Lanes = std::array<std::uint32_t, laneCount>;  // A number for each size.

class FifoLanes {
 public:
  FifoLanes(const Trace& trace, std::span<const std::uint32_t> sizes) {
    resizeLarge(evictedBy_, trace.pageCount());
    for (std::size_t lane = 0; lane < sizes.size(); ++lane) {
      frames_[lane] = std::min(sizes[lane], trace.pageCount());
    }
    if (trace.writeCount() > 0 || std::ranges::any_of(trace.preload(), &Reference::isWrite)) {
      resizeLarge(dirty_, trace.pageCount());
    }
  }

  // Each run must follow the one before it in memory.
  void run(std::span<const Reference> steps) {
    if (!sinceSync_) sinceSync_ = sinceFlush_ = steps.data();
    const Reference* end = steps.data() + steps.size();
    for (const Reference* step = steps.data(); (step = runReferences(step, end)) != end; ++step) {
      for (; sinceSync_ != step; ++sinceSync_) {
        if (sinceSync_->isWrite()) writeBack(sinceSync_->page());
      }
      if (step->op() == Op::flush) flush(step);
    }
  }

  // Since the start, the preload included.
  struct Totals {
    std::uint64_t misses = 0;
    std::uint64_t evictions = 0;
    std::uint64_t writeBacks = 0;
  };
  std::array<Totals, laneCount> totals() const {
    std::array<Totals, laneCount> totals = flushed_;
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
    const Lanes frames = frames_;
    const bool hasWrites = !dirty_.empty();
    Lanes loads = loads_;
    for (; step != end && step->hasPage(); ++step) {
      Lanes& evictedBy = evictedBy_[step->page()];
      Lanes misses;  // Every bit is set for a miss.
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

  void updateDirty(Reference step, Lanes misses) {
    Lanes dirty = dirty_[step.page()];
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

  void addLoads(Totals& totals, std::size_t lane) const {
    totals.misses += loads_[lane];
    totals.evictions += loads_[lane] - std::min(loads_[lane], frames_[lane]);
  }

  Lanes frames_{};
  Lanes loads_{};                 // Since the last flush.
  std::vector<Lanes> evictedBy_;  // By page: the load that evicts it, or did.
  std::vector<Lanes> dirty_;      // By page, 0 or 1; empty if nothing is written.
  Lanes writeBacks_{};
  std::array<Totals, laneCount> flushed_{};
  const Reference* sinceSync_ = nullptr;
  const Reference* sinceFlush_ = nullptr;
};

PageId pagesIn(std::span<const Reference> preload) {
  PageId pages = 0;
  for (const Reference step : preload) {
    if (step.hasPage()) pages = std::max(pages, step.page() + 1);
  }
  return pages;
}

}  // namespace

std::vector<Counters> fifoAtSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                  Progress& progress) {
  constexpr std::size_t chunk = 1 << 16;
  FifoLanes lanes(trace, sizes);
  lanes.run(trace.preload());
  const auto before = lanes.totals();
  for (std::size_t done = 0; done < trace.length(); done += chunk) {
    progress.stopIfCancelled();
    lanes.run(trace.steps().subspan(done, std::min(chunk, trace.length() - done)));
  }
  const auto after = lanes.totals();

  std::vector<Counters> results(sizes.size(),
                                {.references = trace.referenceCount(),
                                 .coldMisses = trace.pageCount() - pagesIn(trace.preload())});
  for (std::size_t lane = 0; lane < sizes.size(); ++lane) {
    if (sizes[lane] == 0) continue;  // Nothing is loaded.
    Counters& result = results[lane];
    result.hits = result.references - (after[lane].misses - before[lane].misses);
    result.evictions = after[lane].evictions - before[lane].evictions;
    result.writeBacks = after[lane].writeBacks - before[lane].writeBacks;
  }
  return results;
}

}  // namespace clockhand
