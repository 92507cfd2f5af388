// What the passes that count many sizes at once have in common. A lane is the part of such a pass
// that simulates one cache size.

#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/start_table.h"
#include "core/trace/trace.h"

namespace clockhand {

// The references and the cold misses are the same at every size.
inline Counters countersWithNoFrames(const Trace& trace) {
  PageId preloaded = 0;
  for (const Reference step : trace.preload()) {
    if (step.hasPage()) preloaded = std::max(preloaded, step.page() + 1);
  }
  return {.references = trace.referenceCount(), .coldMisses = trace.pageCount() - preloaded};
}

// What one size of a pass has counted since the start, the preload included.
struct LaneTotals {
  std::uint64_t misses = 0;
  std::uint64_t evictions = 0;
  std::uint64_t writeBacks = 0;
};

// Gives the trace's steps to `pass.run()` piece by piece. Throws Cancelled.
void runSteps(auto& pass, const Trace& trace, const Progress& progress) {
  constexpr std::size_t chunk = 1 << 15;
  for (std::size_t done = 0; done < trace.length(); done += chunk) {
    progress.stopIfCancelled();
    pass.run(trace.steps().subspan(done, std::min(chunk, trace.length() - done)));
  }
}

// Runs a pass that has a lane for each of the ascending `sizes` above 0, and gives their totals().
std::vector<Counters> runLanes(auto& lanes, const Trace& trace,
                               std::span<const std::uint32_t> sizes, const Progress& progress) {
  if (trace.start()) {
    for (const PageId page : trace.start()->loadOrder) lanes.run(trace.preload().subspan(page, 1));
  } else {
    lanes.run(trace.preload());
  }
  const auto before = lanes.totals();
  runSteps(lanes, trace, progress);
  const auto after = lanes.totals();
  std::vector<Counters> results(sizes.size(), countersWithNoFrames(trace));
  for (std::size_t i = sizes.front() == 0 ? 1 : 0, lane = 0; i < sizes.size(); ++i, ++lane) {
    results[i].hits = results[i].references - (after[lane].misses - before[lane].misses);
    results[i].evictions = after[lane].evictions - before[lane].evictions;
    results[i].writeBacks = after[lane].writeBacks - before[lane].writeBacks;
  }
  return results;
}

// The frames of each lane. Sizes are capped just above the page count, beyond which nothing
// changes.
inline std::vector<std::uint32_t> framesOfLanes(const Trace& trace,
                                                std::span<const std::uint32_t> sizes) {
  std::vector<std::uint32_t> frames;
  for (const std::uint32_t size : sizes) {
    if (size > 0) frames.push_back(std::min(size, trace.pageCount() + 1));
  }
  return frames;
}

}  // namespace clockhand
