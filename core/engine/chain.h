#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/engine/hierarchy.h"

namespace clockhand {

// A chain is a cache with its TLB or its further levels. These are the counters of all of them.
struct ChainCounters {
  std::optional<Counters> tlb;
  std::vector<Counters> levels;  // From level 1.

  // What they have counted since `before`.
  ChainCounters since(const ChainCounters& before) const;
};

// Of a cache by itself: one level, or the two of a policy that has two of its own.
ChainCounters countersByLevel(const PolicySpec& spec, const Counters& counters);

// The same, joined with `downstream`, the counters of the TLB or of the further levels.
ChainCounters chained(const PolicySpec& spec, const Counters& counters,
                      const ChainCounters& downstream);

// One term of the total time: `count` accesses of one kind, which take `each`.
struct TimePart {
  std::string_view name;  // "the page table"
  std::uint64_t count = 0;
  Duration each;
};

// In the order in which a reference pays them; those that are 0 are left out.
std::vector<TimePart> timeParts(const Times& times, const ChainCounters& counters);
Duration sumOf(std::span<const TimePart> parts);
Duration totalTime(const Times& times, const ChainCounters& counters);

// What the counters of a level leave out.
struct LevelDetail {
  std::uint64_t writes = 0;
  std::uint64_t writeMisses = 0;
  // With sets: the misses at which the same policy with one set hits.
  std::optional<std::uint64_t> conflictMisses;
  bool countsEvictions = true;  // Not if the next level holds all its pages anyway.
};

struct ChainResult {
  Counters own;  // As the cache's simulator counts.
  ChainCounters counters;
  std::vector<LevelDetail> details;  // If asked for: the TLB's, if there is one, then the levels'.
};

// Runs the cache and all that its hierarchy has. Throws a UsageError if they do not fit, and
// Cancelled.
ChainResult runChain(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     bool withDetails, const Progress& progress);

}  // namespace clockhand
