#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/simulator.h"
#include "core/engine/timeline.h"

namespace clockhand {

// Compares two policies on one trace. The loser is the one with more misses; the other is its
// rival.
struct MissComparison {
  struct PageCost {
    PageId page = 0;
    std::uint64_t misses = 0;

    bool operator==(const PageCost&) const = default;
  };

  std::uint64_t extraMisses = 0;  // The loser misses and the rival hits.
  std::uint64_t extraHits = 0;    // The other way round.
  // The extra misses on pages that the loser had evicted at most `soon` steps after their last
  // use. Nothing if one of those uses was in the preload, where it has no time.
  std::optional<std::uint64_t> evictedSoon;

  // An extra miss of the more common kind, whose page had gone unused for the median time.
  struct Reuse {
    Position lastUse = 0;
    Position miss = 0;

    bool operator==(const Reuse&) const = default;
  };
  std::optional<Reuse> typical;

  // Of all the loser's misses: up to three pages that each have more than any other, the worst
  // first. It is empty if more than three share the first place.
  std::vector<PageCost> costliest;
  std::uint64_t mostOnOnePage = 0;
  std::uint64_t pagesWithMost = 0;

  bool operator==(const MissComparison&) const = default;
};

// The step at which the loser evicted a page between two of its uses.
struct TypicalEviction {
  PageId page = 0;
  MissComparison::Reuse reuse;
  bool wasHit = false;  // Whether its last use was a hit.
  bool hitChangedNothing = false;
  Replay eviction;
};

struct ComparedRun {
  MissComparison counts;
  // Of the typical extra miss, if the loser has more misses and had loaded that page.
  std::optional<TypicalEviction> typical;
};

// Runs `loser`, which must be at its start. Throws Cancelled.
ComparedRun compareMisses(const Trace& trace, Simulator& loser, std::span<const Outcome> rival,
                          Position soon, const Progress& progress);

}  // namespace clockhand
