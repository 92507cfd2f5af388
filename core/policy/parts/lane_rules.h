// The policies of the passes with masks; size_masks.cpp says how those work.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "core/system/large_vector.h"
#include "core/trace/trace.h"

namespace clockhand::masks {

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

}  // namespace clockhand::masks
