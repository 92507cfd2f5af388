#pragma once

#include "core/check/slips/counts.h"

// Caches that follow a wrong rule. They are no policies: nothing can step or draw them.

namespace clockhand {

// A FIFO list that overflows into an LRU list.
struct Halves {
  std::uint32_t fifoFrames = 0;
  std::uint32_t lruFrames = 0;
  bool lruHitStays = false;  // It goes to the front of its own list, not of the FIFO list.
};
Counts countsOfHalves(const Trace& trace, const Halves& halves, Progress& progress);

// Two levels, of which the second never hears of a hit in the first.
Counts countsOfStaleLevel2(const Trace& trace, std::uint32_t level1, std::uint32_t level2,
                           Progress& progress);

// A clock whose hand does not move past the page that replaced a victim.
Counts countsOfRestingHand(const Trace& trace, std::uint32_t frames, bool loadBit,
                           Progress& progress);

}  // namespace clockhand
