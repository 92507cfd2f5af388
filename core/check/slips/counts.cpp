#include "core/check/slips/counts.h"

#include <algorithm>
#include <utility>

#include "core/engine/chain.h"
#include "core/engine/simulator.h"

namespace clockhand {
namespace {

// Recounts the write-backs under the problem's DirtyRule. Returns false if it cannot: where dirty
// bits choose the victim, the write rules are not the default, or the size is variable or 0.
bool followWrongDirtyBits(const Problem& problem, ReportedCounts& counts, Progress& progress) {
  const auto simulator = makeSimulator(problem.spec, problem.frames, *problem.trace);
  const Picture start = simulator->picture();
  if (start.dirtyBitMatters || problem.spec.writeRules() != WriteRules{} ||
      problem.spec.info().variableSize || problem.frames == 0)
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

void addChainCounts(const Problem& problem, ReportedCounts& counts, const Progress& progress) {
  const Hierarchy& hierarchy = problem.spec.hierarchy();
  if (!hierarchy.hasChain() && !hierarchy.times) return;
  const ChainCounters chain =
      runChain(*problem.trace, problem.spec, problem.frames, false, progress).counters;
  if (chain.levels.size() > 1) {
    counts.level1Hits = chain.levels[0].hits;
    counts.level2Hits = chain.levels[1].hits;
    counts.level2References = chain.levels[1].references;
  }
  if (chain.tlb) {
    counts.tlbHits = chain.tlb->hits;
    counts.tlbMisses = chain.tlb->misses();
  }
  if (hierarchy.times) counts.time = totalTime(*hierarchy.times, chain).inThousandths();
  counts.timedReferences = counts.references * counts.timeUnit;
}

}  // namespace

ReportedCounts countsOf(const Counters& counters, std::uint64_t writes, std::uint64_t writeMisses) {
  return {.references = counters.references,
          .hits = counters.hits,
          .misses = counters.misses(),
          .coldMisses = counters.coldMisses,
          .evictions = counters.evictions,
          .level1Hits = counters.level1Hits,
          .level2Hits = counters.hits - counters.level1Hits,
          .level2References = counters.references - counters.level1Hits,
          .readHits = counters.hits - (writes - writeMisses),
          .readMisses = counters.misses() - writeMisses,
          .writeHits = writes - writeMisses,
          .writeMisses = writeMisses,
          .diskReads = counters.misses() - writeMisses,
          .diskWrites = counters.writesSent(),
          .directWrites = counters.directWrites};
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

  ReportedCounts counts = countsOf(simulator->counters(), trace.writeCount(), writeMisses);
  if (problem.frames == 0) counts.diskWrites = trace.writeCount();
  counts.dirtyAtEnd = std::ranges::count_if(simulator->picture().entries, &Picture::Entry::dirty);
  addChainCounts(problem, counts, progress);
  if (problem.dirtyRule != DirtyRule::right)
    counts.knowsDisk = followWrongDirtyBits(problem, counts, progress);
  return counts;
}

}  // namespace clockhand
