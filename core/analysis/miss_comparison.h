#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "core/engine/policy_run.h"

namespace clockhand {

// Where one policy, the loser, misses and its rival does not.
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

  // Of all the loser's misses: up to three pages that each have more than any other, the worst
  // first. It is empty if more than three share the first place.
  std::vector<PageCost> costliest;
  std::uint64_t mostOnOnePage = 0;
  std::uint64_t pagesWithMost = 0;

  bool operator==(const MissComparison&) const = default;
};

// `run` is the loser's, at its start; it gave the outcomes `loser` before.
MissComparison compareMisses(const Trace& trace, PolicyRun run, std::span<const Outcome> loser,
                             std::span<const Outcome> rival, Position soon);

}  // namespace clockhand
