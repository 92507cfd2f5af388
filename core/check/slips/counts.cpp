#include "core/check/slips/counts.h"

#include <algorithm>

#include "core/engine/simulator.h"

namespace clockhand {

Counts countsOf(const Counters& counters) {
  return {.references = counters.references,
          .hits = counters.hits,
          .misses = counters.misses(),
          .coldMisses = counters.coldMisses,
          .evictions = counters.evictions,
          .level1Hits = counters.level1Hits,
          .level2Hits = counters.level2Hits(),
          .level2References = counters.level2References()};
}

Counts countsOf(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                Progress& progress) {
  const auto simulator = makeSimulator(spec, frames, trace);
  std::vector<Outcome> outcomes(std::min<std::size_t>(trace.length(), 1 << 16));
  Counts::Disk disk;
  for (std::span<const Reference> left = trace.steps(); !left.empty();) {
    const auto steps = left.first(std::min(left.size(), outcomes.size()));
    simulator->run(steps, outcomes);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      disk.writeMisses += steps[i].isWrite() && outcomes[i].has(Outcome::miss) ? 1 : 0;
    }
    left = left.subspan(steps.size());
    progress.stopIfCancelled();
  }

  Counts counts = countsOf(simulator->counters());
  disk.reads = counts.misses - disk.writeMisses;
  disk.writes = frames == 0 ? trace.writeCount() : simulator->counters().writeBacks;
  disk.dirtyAtEnd = std::ranges::count_if(simulator->picture().entries, &Picture::Entry::dirty);
  counts.disk = disk;
  return counts;
}

}  // namespace clockhand
