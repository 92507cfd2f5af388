// Under these policies most hits change nothing. So caches of many sizes can run side by side, each
// in a lane: a page has one bit for each lane, which says that a reference to it would change
// nothing there. One test then serves all those lanes, and only the others do any work.

#include "core/policy/parts/size_masks.h"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

#include "core/policy/parts/one_pass.h"
#include "core/system/large_vector.h"

namespace clockhand {
namespace {

using Mask = std::uint32_t;  // A bit for each lane.
constexpr std::size_t mostLanes = std::numeric_limits<Mask>::digits;

struct PageMasks {
  Mask resident = 0;
  Mask settled = 0;  // Resident, and a hit changes nothing.
};

void forEachLane(Mask lanes, const auto& work) {
  for (; lanes != 0; lanes &= lanes - 1) work(std::countr_zero(lanes), lanes & (0 - lanes));
}

// A count for each lane. For a while the counts are kept in bytes, several to a word, so that
// adding to many lanes costs no more than adding to one.
class LaneCounts {
 public:
  void add(Mask lanes) {
#pragma GCC unroll 8
    for (std::size_t bit = 0; bit < 8; ++bit) bytes_[bit] += lanes >> bit & lowBits;
    if (++adds_ == UINT8_MAX) carry();
  }

  const std::array<std::uint64_t, mostLanes>& totals() {
    if (adds_ > 0) carry();
    return totals_;
  }

 private:
  static constexpr Mask lowBits = std::numeric_limits<Mask>::max() / UINT8_MAX;

  void carry() {
    for (std::size_t lane = 0; lane < mostLanes; ++lane) {
      totals_[lane] += bytes_[lane % 8] >> (lane - lane % 8) & UINT8_MAX;
    }
    bytes_ = {};
    adds_ = 0;
  }

  std::array<Mask, 8> bytes_{};
  int adds_ = 0;
  std::array<std::uint64_t, mostLanes> totals_{};
};

// Each of the rules below is a policy for all lanes. An empty frame holds the blank page, whose id
// follows the last real one, so that a load into it needs no special case. A rule has:
//
//   void hit(pages, page, lanes)    for lanes in which the page is resident but not settled
//   void load(pages, page, lanes)
//   void reset(lane, used)          empties the frames that were used
//   static constexpr bool settledByLoad

// FIFO, and Clock, under which to be settled is to have the reference bit.
template <bool sparesReferenced, bool loadBit>
class RingRule {
 public:
  static constexpr bool settledByLoad = loadBit;

  RingRule(std::span<const std::uint32_t> frames, PageId blank)
      : blank_(blank), frames_(std::reduce(frames.begin(), frames.end(), std::size_t{0}), blank) {
    PageId* first = frames_.data();
    for (std::size_t lane = 0; lane < frames.size(); first += frames[lane++]) {
      rings_[lane] = {first, first, first + frames[lane]};
    }
  }

  void hit(PageMasks*, PageId, Mask) {}

  void load(PageMasks* pages, PageId page, Mask lanes) {
    forEachLane(lanes, [&](int lane, Mask bit) {
      LaneRing& ring = rings_[lane];
      PageId* hand = ring.hand;
      for (; sparesReferenced && (pages[*hand].settled & bit) != 0; hand = ring.after(hand)) {
        pages[*hand].settled &= ~bit;
      }
      PageMasks& victim = pages[std::exchange(*hand, page)];
      victim = {victim.resident & ~bit, victim.settled & ~bit};
      ring.hand = ring.after(hand);
    });
  }

  void reset(std::size_t lane, std::uint32_t used) {
    std::fill_n(rings_[lane].first, used, blank_);
    rings_[lane].hand = rings_[lane].first;
  }

 private:
  struct LaneRing {
    PageId* hand = nullptr;
    PageId* first = nullptr;
    PageId* end = nullptr;

    PageId* after(PageId* frame) const { return frame + 1 == end ? first : frame + 1; }
  };

  PageId blank_;
  std::vector<PageId> frames_;  // Of all lanes.
  std::array<LaneRing, mostLanes> rings_;
};

// To be settled is to be in the FIFO list. That list and the LRU list behind it are joined into one
// circle, so a miss only moves the two marks on it.
class SecondChanceRule {
 public:
  static constexpr bool settledByLoad = true;

  SecondChanceRule(std::span<const std::uint32_t> frames, PageId blank)
      : blank_(blank), laneCount_(frames.size()) {
    resizeLarge(frameOf_, blank * laneCount_);
    for (std::size_t lane = 0; lane < laneCount_; ++lane) {
      const auto first = static_cast<std::uint32_t>(frames_.size());
      const std::uint32_t size = frames[lane];
      for (std::uint32_t i = 0; i < size; ++i) {
        frames_.push_back({blank, first + (i + size - 1) % size, first + (i + 1) % size});
      }
      marks_[lane] = {first, first + std::max(size / 2, 1U) - 1};
    }
  }

  void hit(PageMasks* pages, PageId page, Mask lanes) {
    Link* frames = frames_.data();
    const std::uint32_t* frameOf = &frameOf_[page * laneCount_];
    forEachLane(lanes, [&](int lane, Mask bit) {
      const std::uint32_t frame = frameOf[lane];
      Link& moved = frames[frame];
      frames[moved.newer].older = moved.older;
      frames[moved.older].newer = moved.newer;
      moved.older = std::exchange(marks_[lane].newest, frame);
      moved.newer = std::exchange(frames[moved.older].newer, frame);
      frames[moved.newer].older = frame;
      spill(pages, frames, marks_[lane], bit);
    });
  }

  void load(PageMasks* pages, PageId page, Mask lanes) {
    Link* frames = frames_.data();
    std::uint32_t* frameOf = &frameOf_[page * laneCount_];
    forEachLane(lanes, [&](int lane, Mask bit) {
      const std::uint32_t frame = frames[marks_[lane].newest].newer;
      marks_[lane].newest = frameOf[lane] = frame;
      spill(pages, frames, marks_[lane], bit);
      pages[std::exchange(frames[frame].page, page)].resident &= ~bit;
    });
  }

  void reset(std::size_t lane, std::uint32_t used) {
    for (std::uint32_t frame = marks_[lane].newest; used > 0; --used) {
      frames_[frame].page = blank_;
      frame = frames_[frame].older;
    }
  }

 private:
  struct Link {
    PageId page;
    std::uint32_t newer;
    std::uint32_t older;
  };
  struct Marks {
    std::uint32_t newest = 0;
    std::uint32_t oldestInFifo = 0;
  };

  static void spill(PageMasks* pages, const Link* frames, Marks& marks, Mask bit) {
    const Link& spilled = frames[marks.oldestInFifo];
    marks.oldestInFifo = spilled.newer;
    pages[spilled.page].settled &= ~bit;
  }

  PageId blank_;
  std::size_t laneCount_;
  std::vector<Link> frames_;  // Of all lanes.
  std::array<Marks, mostLanes> marks_;
  std::vector<std::uint32_t> frameOf_;  // By page, then by lane.
};

template <class LaneRule>
class Lanes {
 public:
  // No size is 0.
  Lanes(const Trace& trace, std::span<const std::uint32_t> frames)
      : frames_(frames),
        all_(static_cast<Mask>((std::uint64_t{1} << frames.size()) - 1)),
        rule_(frames, trace.pageCount()),
        sinceSync_(trace.preload().data()),
        sinceFlush_(sinceSync_) {
    resizeLarge(pages_, std::size_t{trace.pageCount()} + 1);
    if (trace.hasWrites()) resizeLarge(dirty_, trace.pageCount());
  }

  // Each run must follow the one before it in memory.
  void run(std::span<const Reference> steps) {
    const PageMasks* pages = pages_.data();
    Mask* dirty = dirty_.empty() ? nullptr : dirty_.data();
    const Mask all = all_;
    for (const Reference& step : steps) {
      if (!step.hasPage()) [[unlikely]] {
        syncOrFlush(&step);
        continue;
      }
      const PageId page = step.page();
      if (pages[page].settled != all) settle(page);
      if (dirty) dirty[page] |= all * Mask{step.isWrite()};
    }
  }

  std::array<LaneTotals, mostLanes> totals() {
    for (PageId page = 0; page < dirty_.size(); ++page) writeBack(page, ~pages_[page].resident);
    const auto& loads = loads_.totals();
    const auto& writeBacks = writeBacks_.totals();
    std::array<LaneTotals, mostLanes> totals{};
    for (std::size_t lane = 0; lane < frames_.size(); ++lane) {
      totals[lane] = {loads[lane], loads[lane] - flushedPages_[lane] - used(lane),
                      writeBacks[lane]};
    }
    return totals;
  }

 private:
  [[gnu::flatten]] void settle(PageId page) {
    PageMasks* pages = pages_.data();
    const PageMasks before = pages[page];
    const Mask missed = all_ & ~before.resident;
    pages[page] = {all_, LaneRule::settledByLoad ? all_ : before.resident};
    rule_.hit(pages, page, before.resident & ~before.settled);
    rule_.load(pages, page, missed);
    loads_.add(missed);
    if (!dirty_.empty()) writeBack(page, missed);
  }

  // An evicted page's write-back is counted late: when it returns, at a sync, or at the end.
  void writeBack(PageId page, Mask lanes) {
    writeBacks_.add(dirty_[page] & lanes);
    dirty_[page] &= ~lanes;
  }

  void syncOrFlush(const Reference* step) {
    for (; sinceSync_ != step; ++sinceSync_) {
      if (sinceSync_->isWrite()) writeBack(sinceSync_->page(), all_);
    }
    if (step->op() == Op::sync) return;
    for (; sinceFlush_ != step; ++sinceFlush_) {
      if (sinceFlush_->hasPage()) pages_[sinceFlush_->page()] = {};
    }
    for (std::size_t lane = 0; lane < frames_.size(); ++lane) {
      rule_.reset(lane, used(lane));
      flushedPages_[lane] += used(lane);
    }
    loadsAtFlush_ = loads_.totals();
  }

  std::uint32_t used(std::size_t lane) {
    const std::uint64_t loads = loads_.totals()[lane] - loadsAtFlush_[lane];
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(loads, frames_[lane]));
  }

  std::span<const std::uint32_t> frames_;
  Mask all_;
  LaneRule rule_;
  std::vector<PageMasks> pages_;
  std::vector<Mask> dirty_;  // By page; empty if nothing is written.
  LaneCounts loads_;
  LaneCounts writeBacks_;
  std::array<std::uint64_t, mostLanes> loadsAtFlush_{};
  std::array<std::uint64_t, mostLanes> flushedPages_{};
  const Reference* sinceSync_;
  const Reference* sinceFlush_;
};

template <class LaneRule>
std::vector<Counters> countAtSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                   Progress& progress) {
  const std::vector<std::uint32_t> frames = framesOfLanes(trace, sizes);
  Lanes<LaneRule> lanes(trace, frames);
  return runLanes(lanes, trace, sizes, progress);
}

// A lane's memory follows the pages, so a trace of many pages gets fewer lanes.
template <class LaneRule>
OnePass passOf(const Trace& trace, double costOfMisses) {
  constexpr std::size_t mostPagesInAllLanes = 1 << 22;
  const std::size_t lanes = mostPagesInAllLanes / (trace.pageCount() + 1);
  return {countAtSizes<LaneRule>, std::clamp<std::size_t>(lanes, 1, mostLanes), 0.5, costOfMisses};
}

}  // namespace

OnePass fifoByMasks(const Trace& trace) {
  return passOf<RingRule<false, true>>(trace, 0.6);
}

FastPaths clockFastPaths(const PolicySpec& spec, const Trace& trace) {
  if (spec.value("load-bit") == "0") return {.passes = {passOf<RingRule<true, false>>(trace, 1.5)}};
  return {.passes = {passOf<RingRule<true, true>>(trace, 1.5)}, .ignoresRepeats = true};
}

FastPaths secondChanceFastPaths(const PolicySpec&, const Trace& trace) {
  OnePass pass = passOf<SecondChanceRule>(trace, 0.9);
  pass.mostFrames = 8192;  // Larger circles do not fit in the processor's cache together.
  return {.passes = {pass}, .ignoresRepeats = true};
}

}  // namespace clockhand
