#pragma once

#include "core/check/slips/counts.h"

// Caches that follow a wrong rule. They are no policies: nothing can step or draw them, and they
// know neither sets nor a starting table.

namespace clockhand {

// A FIFO list that overflows into an LRU list. With no fault it is the OS lab's second chance.
enum class HalvesFault { none, splitWrongWay, bothRoundedDown, lruHitStays };
ReportedCounts countsOfHalves(const Problem& problem, HalvesFault fault, Progress& progress);

// Two levels, of which the second never hears of a hit in the first.
ReportedCounts countsOfStaleLevel2(const Problem& problem, Progress& progress);

// Where a clock's hand is after a replacement.
enum class HandRest { onNewPage, onFirstFrame };
ReportedCounts countsOfWrongHand(const Problem& problem, HandRest rest, Progress& progress);

// LFU whose ties go to the page that was loaded longest ago, or whose counts outlive an eviction.
enum class LfuVariant { oldestLoaded, countsKept };
ReportedCounts countsOfOtherLfu(const Problem& problem, LfuVariant variant, Progress& progress);

}  // namespace clockhand
