#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/engine/policy_spec.h"
#include "core/engine/times.h"
#include "core/trace/start_table.h"

namespace clockhand {

inline constexpr std::size_t mostNextLevels = 3;

// A TLB, or a level behind the cache under study.
struct CacheLevel {
  PolicySpec spec;
  std::uint32_t frames = 0;

  bool operator==(const CacheLevel&) const = default;
};

// What stands around a cache:
//
//   address → [TLB] → the cache → [next levels] → the store
//
// The store is the backing store behind the last level: memory or a disk. No level changes the one
// before it, and the TLB changes nothing in memory. So each is an ordinary cache that runs a trace
// of its own, which Traffic makes from the run of the one before.
struct Hierarchy {
  static constexpr int tlbDepth = 0;

  std::vector<CacheLevel> levels;  // Behind it, the nearest first.
  std::optional<CacheLevel> tlb;
  std::vector<std::string> tlbPages;  // In the TLB at the start, the oldest first.
  bool translates = false;  // The cache is main memory, and its frames have physical numbers.
  NumberColumn freeFrames;  // In the order of their use.
  std::optional<Times> times;
  std::optional<int> addressBits;
  bool saysBlocks = false;                 // "block" and "line", for "page" and "frame".
  std::optional<std::uint64_t> pageBytes;  // If set, people see sizes in bytes too.
  std::string problem;  // Why the settings give no hierarchy. No cache then fits.
  int depth = 1;        // The number of the cache's own level.

  // Whether there is a TLB or a further level.
  bool hasChain() const { return tlb || !levels.empty(); }
  // The spec that each returns has its own Hierarchy, with the depth of that level.
  CacheLevel nextLevel() const;
  CacheLevel tlbLevel() const;

  // Why a cache with this policy and size cannot be part of this hierarchy; "" if it can.
  std::string whyInvalid(const PolicySpec& spec, std::uint32_t frames) const;
  std::string whyInvalid(const PolicySpec& spec, std::uint32_t frames, const Trace& trace) const;

  // "the cache", "level 2", "the TLB" or "memory"
  std::string placeName() const;
  // Where its write-backs go: "disk", "level 3" or "memory".
  std::string storeName() const;
  // "3 frames", or "64 lines (1 KB)".
  std::string sizeText(std::uint32_t frames) const;
  // The nouns that are usual at this place.
  const Terms& terms() const;

  bool operator==(const Hierarchy&) const = default;
};

// A sentence if `word`, which a user typed as a flag or an option, asks for what is not modelled.
std::string notModelled(std::string_view word);

}  // namespace clockhand
