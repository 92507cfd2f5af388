#pragma once

#include <cstdint>
#include <optional>

#include "core/check/slips/problem.h"
#include "core/engine/counters.h"

namespace clockhand {

// The figures that a student might report. Unlike Counters they need not add up, since a way of
// counting may change one and leave the others.
struct Counts {
  struct Disk {
    std::uint64_t reads = 0;
    std::uint64_t writes = 0;
    std::uint64_t writeMisses = 0;
    std::uint64_t dirtyAtEnd = 0;
  };

  std::uint64_t references = 0;
  std::uint64_t hits = 0;
  std::uint64_t misses = 0;
  std::uint64_t coldMisses = 0;
  std::uint64_t evictions = 0;
  std::uint64_t level1Hits = 0;
  std::uint64_t level2Hits = 0;
  std::uint64_t level2References = 0;
  std::optional<Disk> disk;  // Nothing where a model cannot tell.
};

Counts countsOf(const Counters& counters);

// Throws a UsageError if the options do not fit, and Cancelled.
Counts countsOf(const Problem& problem, Progress& progress);

}  // namespace clockhand
