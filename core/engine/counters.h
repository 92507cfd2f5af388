#pragma once

#include <cstdint>

#include "core/engine/times.h"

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

  // Writes sent straight to the next level, under write=through or allocate=no. The bypassing ones
  // are the write misses under allocate=no, which load nothing.
  std::uint64_t directWrites = 0;
  std::uint64_t bypassingWrites = 0;

  // For charts. Only a SizeRunner or a Measurement fills these in.
  Duration time;
  std::uint64_t downstreamReferences = 0;  // References and hits of the TLB or of the next level.
  std::uint64_t downstreamHits = 0;
  std::uint64_t conflictMisses = 0;

  // What it asks of the next level, or of the store.
  std::uint64_t readsSent() const { return misses() - bypassingWrites; }
  std::uint64_t writesSent() const { return writeBacks + directWrites; }
  std::uint64_t misses() const { return references - hits; }

  bool operator==(const Counters&) const = default;
};

// An outcome is what one step did, in one byte.
class Outcome {
 public:
  enum Flag : std::uint8_t {
    none = 0,
    hit = 1,
    miss = 2,
    eviction = 4,
    writeBack = 8,
    tlbHit = 128
  };

  // With no branch: each argument is 0 or 1.
  static Outcome inFullCache(unsigned missed, unsigned wroteBack) {
    Outcome outcome;
    outcome.add(static_cast<Flag>(hit + missed * (miss + eviction - hit) + wroteBack * writeBack));
    return outcome;
  }

  bool has(Flag flag) const { return (flags_ & flag) != 0; }
  void add(Flag flag) { flags_ = static_cast<Flag>(flags_ | flag); }
  // Where there are levels: the first that held the page, from 1, or 0 for none. A policy with two
  // levels of its own marks only the first.
  int hitLevel() const {
    return (flags_ >> levelShift & 7) != 0 ? flags_ >> levelShift & 7 : has(hit) ? 2 : 0;
  }
  void setHitLevel(int level) { add(static_cast<Flag>(level << levelShift)); }

  bool operator==(const Outcome&) const = default;

 private:
  static constexpr int levelShift = 4;

  Flag flags_ = none;
};

}  // namespace clockhand
