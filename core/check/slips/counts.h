#pragma once

#include <cstdint>

#include "core/check/slips/problem.h"
#include "core/engine/counters.h"

namespace clockhand {

// The answers that a student might report. Unlike Counters they need not add up, since a way of
// counting may change one and leave the others.
struct ReportedCounts {
  std::uint64_t references = 0;
  std::uint64_t hits = 0;
  std::uint64_t misses = 0;
  std::uint64_t coldMisses = 0;
  std::uint64_t evictions = 0;
  std::uint64_t level1Hits = 0;
  std::uint64_t level2Hits = 0;
  std::uint64_t level2References = 0;

  std::uint64_t tlbHits = 0;
  std::uint64_t tlbMisses = 0;
  // `time` is in thousandths, so its divisors for the total and for the mean are scaled by 1000
  // too.
  std::uint64_t time = 0;
  std::uint64_t timeUnit = 1000;
  std::uint64_t timedReferences = 1000;

  std::uint64_t readHits = 0;
  std::uint64_t readMisses = 0;
  std::uint64_t writeHits = 0;
  std::uint64_t writeMisses = 0;

  bool knowsDisk = true;  // False where a model cannot tell the four below.
  std::uint64_t diskReads = 0;
  std::uint64_t diskWrites = 0;
  std::uint64_t directWrites = 0;  // Those of them that are no write-backs.
  std::uint64_t dirtyAtEnd = 0;
};

// `writeMisses` of the `writes` missed, and so read nothing. No page is dirty at the end.
ReportedCounts countsOf(const Counters& counters, std::uint64_t writes, std::uint64_t writeMisses);

// Throws a UsageError if the options do not fit, and Cancelled.
ReportedCounts countsOf(const Problem& problem, Progress& progress);

}  // namespace clockhand
