#pragma once

#include <cstdint>

namespace clockhand {

struct Counters {
  std::uint64_t references = 0;
  std::uint64_t hits = 0;
  std::uint64_t coldMisses = 0;  // First references to pages that were not preloaded.
  std::uint64_t evictions = 0;
  std::uint64_t writeBacks = 0;  // At an eviction, a sync or a flush, or by the policy.
  std::uint64_t level1Hits = 0;  // Counted by two-level policies only.
  // The pages held after each reference, added up. Counted by policies whose size varies only.
  std::uint64_t residentSum = 0;

  std::uint64_t misses() const { return references - hits; }
  std::uint64_t level2References() const { return references - level1Hits; }
  std::uint64_t level2Hits() const { return hits - level1Hits; }

  bool operator==(const Counters&) const = default;
};

// What one step did, in one byte.
class Outcome {
 public:
  enum Flag : std::uint8_t {
    none = 0,
    hit = 1,
    miss = 2,
    eviction = 4,
    writeBack = 8,
    level1Hit = 16
  };

  Outcome() = default;
  Outcome(const Counters& before, const Counters& after)
      : flags_(static_cast<Flag>((after.hits != before.hits ? hit : 0) |
                                 (after.misses() != before.misses() ? miss : 0) |
                                 (after.evictions != before.evictions ? eviction : 0) |
                                 (after.writeBacks != before.writeBacks ? writeBack : 0) |
                                 (after.level1Hits != before.level1Hits ? level1Hit : 0))) {}

  bool has(Flag flag) const { return (flags_ & flag) != 0; }
  // For a policy with two levels: 1 or 2, or 0 for no hit.
  int hitLevel() const { return has(level1Hit) ? 1 : has(hit) ? 2 : 0; }
  bool operator==(const Outcome&) const = default;

 private:
  Flag flags_ = none;
};

}  // namespace clockhand
