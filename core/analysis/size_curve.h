#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

// One policy's counters at each cache size that has been run.
using SizeCurve = std::map<std::uint32_t, Counters>;

// Where a chart against size should end. For a classroom string that is its number of pages. For
// any other it is a little past the knee: the size at which LRU has nine tenths of the hits that it
// gains by growing from one frame to room for every page.
std::uint32_t lastInterestingSize(const Trace& trace, Progress& progress);

// Round sizes in ascending order, `first` and `last` among them: all of a short range, and at most
// about 70 of a long one, evenly spread on a linear or a logarithmic axis.
std::vector<std::uint32_t> sizesBetween(std::uint32_t first, std::uint32_t last, bool logarithmic);

// The indices below `count`: both ends, the middle, the quarters and so on, so that any start of
// the sequence outlines the whole curve.
std::vector<std::size_t> coarseToFine(std::size_t count);

// Belady's anomaly: a larger cache that misses more often.
struct Anomaly {
  std::uint32_t smaller = 0;
  std::uint32_t larger = 0;
  std::uint64_t missesOfSmaller = 0;
  std::uint64_t missesOfLarger = 0;

  std::uint64_t extraMisses() const { return missesOfLarger - missesOfSmaller; }
  bool operator==(const Anomaly&) const = default;
};

// Those between neighbouring sizes of the curve, the greatest first.
std::vector<Anomaly> anomaliesOf(const SizeCurve& curve);

}  // namespace clockhand
