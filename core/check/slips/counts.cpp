#include "core/check/slips/counts.h"

#include <algorithm>
#include <utility>

#include "core/engine/simulator.h"

namespace clockhand {
namespace {

// False for a cache in which another dirty bit would choose other victims, or whose victims leave
// without a load.
bool followWrongDirtyBits(const Problem& problem, ReportedCounts& counts, Progress& progress) {
  const auto simulator = makeSimulator(problem.spec, problem.frames, *problem.trace);
  const Picture start = simulator->picture();
  if (start.dirtyBitMatters || problem.spec.info().variableSize || problem.frames == 0)
    return false;
  DirtyBits bits(problem.dirtyRule, problem.trace->pageCount());
  std::vector<PageId> held;  // By frame.
  for (const Picture::Entry& entry : std::span(start.entries).first(start.room)) {
    held.push_back(entry.page);
    if (entry.dirty) bits.load(Reference(Op::write, entry.page), noPage);
  }
  for (const Reference& step : problem.trace->steps()) {
    const Counters before = simulator->counters();
    simulator->run({&step, 1});
    if (!step.hasPage()) {
      bits.sync();
    } else if (simulator->counters().hits > before.hits) {
      bits.hit(step);
    } else {
      const PageId last = std::exchange(held[simulator->frameOf(step.page())], step.page());
      bits.load(step, simulator->counters().evictions > before.evictions ? last : noPage);
    }
    progress.stopIfCancelled();
  }
  counts.diskWrites = bits.writeBacks();
  counts.dirtyAtEnd = bits.dirtyCount();
  return true;
}

}  // namespace

ReportedCounts countsOf(const Counters& counters, std::uint64_t writeMisses) {
  return {.references = counters.references,
          .hits = counters.hits,
          .misses = counters.misses(),
          .coldMisses = counters.coldMisses,
          .evictions = counters.evictions,
          .level1Hits = counters.level1Hits,
          .level2Hits = counters.level2Hits(),
          .level2References = counters.level2References(),
          .diskReads = counters.misses() - writeMisses,
          .diskWrites = counters.writeBacks,
          .writeMisses = writeMisses};
}

ReportedCounts countsOf(const Problem& problem, Progress& progress) {
  const Trace& trace = *problem.trace;
  const auto simulator = makeSimulator(problem.spec, problem.frames, trace);
  std::vector<Outcome> outcomes(std::min<std::size_t>(trace.length(), 1 << 16));
  std::uint64_t writeMisses = 0;
  for (std::span<const Reference> left = trace.steps(); !left.empty();) {
    const auto steps = left.first(std::min(left.size(), outcomes.size()));
    if (trace.writeCount() == 0) {
      simulator->run(steps);
    } else {
      simulator->run(steps, outcomes);
      for (std::size_t i = 0; i < steps.size(); ++i) {
        writeMisses += steps[i].isWrite() && outcomes[i].has(Outcome::miss) ? 1 : 0;
      }
    }
    left = left.subspan(steps.size());
    progress.stopIfCancelled();
  }

  ReportedCounts counts = countsOf(simulator->counters(), writeMisses);
  if (problem.frames == 0) counts.diskWrites = trace.writeCount();
  counts.dirtyAtEnd = std::ranges::count_if(simulator->picture().entries, &Picture::Entry::dirty);
  if (problem.dirtyRule != DirtyRule::right)
    counts.knowsDisk = followWrongDirtyBits(problem, counts, progress);
  return counts;
}

}  // namespace clockhand
