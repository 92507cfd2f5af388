// The few words that name a step, a cache or its counts, wherever they are shown.
#pragma once

#include <string>
#include <vector>

#include "core/engine/timeline.h"

namespace clockhand {

// "reference", or "step" in a trace where syncs or flushes are numbered too.
std::string stepNoun(const Trace& trace);

// Each of these is about the step at `index`.
std::string stepNumber(const Trace& trace, Position index);  // "reference 4"
std::string referenceText(
    const Trace& trace, Position index);  // Its element of an array, its address, or else its page.
std::string stepText(const Trace& trace, Position index);           // "7", "W 7", "sync"
std::string stepInWords(const Trace& trace, Position index);        // By its page: "7", "7 (write)"
std::string stepLabel(const Trace& trace, Position index);          // "reference 4: W 7"
std::string outcomeText(const Timeline& timeline, Position index);  // "hit", "L2 hit", "miss"

// The first level that held the page, from 1; 0 for none, and in a cache with one level.
int levelOfHit(const Timeline& timeline, Position index);

// The first steps and the last, such as "1, 2, 3 (write), …, 99, 100".
std::string traceOutline(const Trace& trace);
// "3, 5", or for more than `mostNamed`, "7 pages".
std::string pagesText(const PageNames& names, std::span<const PageId> pages, std::size_t mostNamed);

std::string cacheHeading(const Timeline& timeline);                // "Clock, 3 frames"
std::string countsText(std::uint64_t hits, std::uint64_t misses);  // "2 hits, 5 misses"

// All that a cache has counted so far, with the formula of each hit ratio.
struct CounterTexts {
  std::vector<std::string> main;
  std::vector<std::string> minor;

  bool operator==(const CounterTexts&) const = default;
};
CounterTexts counterTexts(const Timeline& timeline, const Counters& counters,
                          const ChainCounters& chain);
// Those about the TLB, the further levels and the time: "level 2: 3 hits, 1 miss".
std::vector<std::string> chainTexts(const Hierarchy& hierarchy, const ChainCounters& chain);

}  // namespace clockhand
