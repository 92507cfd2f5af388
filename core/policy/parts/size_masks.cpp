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

  void evictFrom(Mask lane) { *this = {resident & ~lane, settled & ~lane}; }
};

void forEachLane(Mask lanes, const auto& work) {
  for (; lanes != 0; lanes &= lanes - 1) work(std::countr_zero(lanes), lanes & (0 - lanes));
}

// A count for each lane. For a while the counts are kept in bytes, several to a word, so that
// adding to many lanes costs no more than adding to one.
class LaneCounts {
 public:
  void add(Mask lanes) {
#pragma GCC unroll 4
    for (std::size_t word = 0; word < bytes_.size(); ++word)
      bytes_[word] += bitsAsBytes[lanes >> 8 * word & UINT8_MAX];
    if (++adds_ == UINT8_MAX) carry();
  }

  const std::array<std::uint64_t, mostLanes>& totals() {
    if (adds_ > 0) carry();
    return totals_;
  }

 private:
  static constexpr std::array<std::uint64_t, 256> bitsAsBytes = [] {
    std::array<std::uint64_t, 256> words{};
    for (std::size_t bits = 1; bits < words.size(); ++bits)
      words[bits] = words[bits / 2] << 8 | bits % 2;
    return words;
  }();

  [[gnu::noinline]] void carry() {
    for (std::size_t lane = 0; lane < mostLanes; ++lane) {
      totals_[lane] += bytes_[lane / 8] >> 8 * (lane % 8) & UINT8_MAX;
    }
    bytes_ = {};
    adds_ = 0;
  }

  std::array<std::uint64_t, mostLanes / 8> bytes_{};
  int adds_ = 0;
  std::array<std::uint64_t, mostLanes> totals_{};
};

// Each of the rules below is a policy for all lanes. An empty frame holds the blank page, whose id
// follows the last real one, so that a load into it needs no special case. A rule has:
//
//   void load(pages, page, lanes)
//   void reset(lane, used)          empties the frames that were used
//
// and, if it needs them:
//
//   void use(page)                  for every reference, before the rest
//   void hit(pages, page, lanes)    for lanes in which the page is resident but not settled

class FifoRule {
 public:
  FifoRule(std::span<const std::uint32_t> frames, PageId blank)
      : blank_(blank), frames_(std::reduce(frames.begin(), frames.end(), std::size_t{0}), blank) {
    PageId* first = frames_.data();
    for (std::size_t lane = 0; lane < frames.size(); first += frames[lane++]) {
      rings_[lane] = {first, first, first + frames[lane]};
    }
  }

  void load(PageMasks* pages, PageId page, Mask lanes) {
    forEachLane(lanes, [&](int lane, Mask bit) {
      LaneRing& ring = rings_[lane];
      pages[std::exchange(*ring.hand, page)].evictFrom(bit);
      ring.hand = ring.hand + 1 == ring.end ? ring.first : ring.hand + 1;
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
  };

  PageId blank_;
  std::vector<PageId> frames_;  // Of all lanes.
  std::array<LaneRing, mostLanes> rings_;
};

// A page has its reference bit if it was used after the hand last passed it. So one time of use
// serves all lanes, and a hit does nothing in any. Each ring is a queue that starts at the hand.
template <bool loadBit>
class ClockRule {
 public:
  ClockRule(std::span<const std::uint32_t> frames, PageId blank)
      : blank_(blank), lastUse_(std::size_t{blank} + 1) {
    for (const std::uint32_t size : frames) {
      std::vector<Entry> room(size + size / 2 + leastSlack + width, {blank});
      queues_.push_back({room.data(), room.data() + size / 2 + leastSlack, size, std::move(room)});
    }
  }

  void use(PageId page) { lastUse_[page] = ++now_; }

  void load(PageMasks* pages, PageId page, Mask lanes) {
    const Position* lastUse = lastUse_.data();
    const Position now = now_;
    forEachLane(lanes, [&](int lane, Mask bit) {
      Queue& queue = queues_[lane];
      const std::size_t size = queue.size;
      Entry* front = queue.front;
      unsigned clearBits = 0;
      for (;; front += width) {
        if (front >= queue.limit) [[unlikely]]
          front = std::copy_n(front, size, queue.room.data()) - size;
        // All of them go to the back. Those that follow the victim there are overwritten later.
#pragma GCC unroll 4
        for (std::size_t place = 0; place < width; ++place) {
          const Entry entry = front[place];
          clearBits |= unsigned{lastUse[entry.page] <= entry.passedAt} << place;
          front[size + place] = {entry.page, now};
        }
        if (clearBits != 0) break;
      }
      Entry* victim = front + std::countr_zero(clearBits);
      pages[victim->page].evictFrom(bit);
      victim[size] = {page, loadBit ? now - 1 : now};
      queue.front = victim + 1;
    });
  }

  void reset(std::size_t lane, std::uint32_t used) {
    std::fill_n(queues_[lane].front + queues_[lane].size - used, used, Entry{blank_});
  }

 private:
  // The hand tests this many frames at once, because nobody can predict where it stops.
  static constexpr std::size_t width = 4;
  static constexpr std::size_t leastSlack = 128;

  struct Entry {
    PageId page = 0;
    Position passedAt = 0;
  };
  struct Queue {
    Entry* front;
    Entry* limit;  // From here the queue moves back to the start of its room.
    std::size_t size;
    std::vector<Entry> room;
  };

  PageId blank_;
  std::vector<Position> lastUse_;  // By page.
  Position now_ = 0;
  std::vector<Queue> queues_;
};

// To be settled is to be in the FIFO list. That list and the LRU list behind it are joined into one
// circle, so a miss only moves the two marks on it.
class SecondChanceRule {
 public:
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
  [[gnu::flatten]] void run(std::span<const Reference> steps) {
    const PageMasks* pages = pages_.data();
    Mask* dirty = dirty_.empty() ? nullptr : dirty_.data();
    const Mask all = all_;
    for (const Reference& step : steps) {
      if (!step.hasPage()) [[unlikely]] {
        syncOrFlush(&step);
        continue;
      }
      const PageId page = step.page();
      if constexpr (requires { rule_.use(page); }) rule_.use(page);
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
  void settle(PageId page) {
    PageMasks* pages = pages_.data();
    const PageMasks before = pages[page];
    const Mask missed = all_ & ~before.resident;
    pages[page] = {all_, all_};
    if constexpr (requires { &LaneRule::hit; })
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

  [[gnu::noinline]] void syncOrFlush(const Reference* step) {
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
  return passOf<FifoRule>(trace, 0.6);
}

FastPaths clockFastPaths(const PolicySpec& spec, const Trace& trace) {
  if (spec.value("load-bit") == "0") return {.passes = {passOf<ClockRule<false>>(trace, 1.1)}};
  return {.passes = {passOf<ClockRule<true>>(trace, 1.1)}, .ignoresRepeats = true};
}

FastPaths secondChanceFastPaths(const PolicySpec&, const Trace& trace) {
  OnePass pass = passOf<SecondChanceRule>(trace, 0.9);
  pass.mostFrames = 8192;  // Larger circles do not fit in the processor's cache together.
  return {.passes = {pass}, .ignoresRepeats = true};
}

}  // namespace clockhand
