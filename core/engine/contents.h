#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "core/base/bit_set.h"
#include "core/engine/counters.h"
#include "core/engine/empty_frames.h"
#include "core/trace/trace.h"

namespace clockhand {

// A pool is the frames that one instance of a policy manages: the whole cache, or one set of a
// set-associative cache. The policy numbers them from 0, and does not know which set it has.
struct Pool {
  Pool(Frame frames, Slot slots)
      : room(frames), ghostOffset(frames), pages(slots, noPage), dirty(frames) {}

  // The number that one of its slots has in the whole cache.
  Slot inCache(Slot slot) const {
    if (slot == noSlot) return noSlot;
    return slot < room ? frameOffset + slot : ghostOffset + (slot - room);
  }

  Frame room;  // How many frames can ever fill; see Setup::room().
  std::uint32_t set = 0;
  Frame frameOffset = 0;
  Slot ghostOffset;

  Frame held = 0;  // The frames that hold a page.
  EmptyFrames empty;
  std::vector<Frame> freeFrames;  // Empty ones that are used before the lowest, from the back.
  Frame extentBeforeFlush = 0;    // The highest empty.extent() at any flush so far.
  std::vector<PageId> pages;      // By slot.
  BitSet dirty;
  bool inUse = true;  // It is among the poolsInUse.
  Slot ghostsUsed = 0;
  std::vector<Slot> freeGhosts;
};

// The record of one write-back, or of one eviction if `written` is false.
struct Departure {
  Position now = 0;
  PageId page = noPage;
  Frame frame = noSlot;
  bool written = false;
};

// A frame, as its pool counts it.
struct PoolFrame {
  std::uint32_t pool = 0;
  Frame frame = 0;

  auto operator<=>(const PoolFrame&) const = default;
};

// The state that all policies have in common. Its size is proportional to the frames, not the
// pages.
struct Contents {
  std::uint32_t poolFrames = 0;  // The frames of each pool.
  // In frame order, and at least one. A set to which no page belongs has none.
  std::vector<Pool> pools;
  // Those that a flush must empty: all at first, and then those that have had a load since the
  // last.
  std::vector<std::uint32_t> poolsInUse;
  PageId pagesSeen = 0;
  bool hadDirtyPage = false;  // Until then a run leaves the dirty bits alone.
  Position now = 0;           // Steps run, the preload's included.
  Counters counters;

  // Only a page that was written since the last sync can be dirty. The writes are listed for as
  // long as that is cheaper than a search of all frames, so a sync never costs more than the steps
  // before it did, and a reference pays nothing.
  std::vector<PageId> recentWrites;
  std::size_t stepsSinceSync = 0;

  void noteInUse(Pool& pool);
  // Every step must be given here, at the latest before the next takeDirtyFrames().
  void noteWrites(std::span<const Reference> steps);
  // In frame order; the caller cleans them all. `slots` and `poolOf` are indexed by page.
  std::vector<PoolFrame> takeDirtyFrames(const Slot* slots, std::span<const std::uint32_t> poolOf);

  // Takes time in proportion to the frames.
  bool holds(PageId page) const;
};

}  // namespace clockhand
