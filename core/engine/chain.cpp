#include "core/engine/chain.h"

#include <algorithm>
#include <array>

#include "core/engine/traffic.h"

namespace clockhand {
namespace {

constexpr Position chainChunk = 1 << 14;

Counters countedSince(const Counters& now, const Counters& before) {
  return {.references = now.references - before.references,
          .hits = now.hits - before.hits,
          .coldMisses = now.coldMisses - before.coldMisses,
          .evictions = now.evictions - before.evictions,
          .writeBacks = now.writeBacks - before.writeBacks,
          .directWrites = now.directWrites - before.directWrites,
          .bypassingWrites = now.bypassingWrites - before.bypassingWrites};
}

// Counts the details of one cache, a chunk of steps at a time.
class DetailCounter {
 public:
  DetailCounter(const Trace& trace, const PolicySpec& spec, std::uint32_t frames)
      : twoLevels_(spec.info().twoLevels), details_(twoLevels_ ? 2 : 1) {
    details_.front().writes = trace.writeCount();
    details_.front().countsEvictions = !twoLevels_;
    if (!spec.ways() || twoLevels_ || spec.fullyAssociative().whyInvalid(frames, trace)) return;
    fullyAssociative_ = makeSimulator(spec.fullyAssociative(), frames, trace);
    details_.front().conflictMisses = 0;
  }

  void add(std::span<const Reference> steps, std::span<const Outcome> outcomes) {
    others_.resize(steps.size());
    if (fullyAssociative_) fullyAssociative_->run(steps, others_);
    std::uint64_t conflicts = 0;
    std::uint64_t writeMisses = 0;
    for (std::size_t at = 0; at < steps.size(); ++at) {
      const unsigned misses = outcomes[at].has(Outcome::miss);
      writeMisses += misses & unsigned{steps[at].isWrite()};
      conflicts += misses & unsigned{others_[at].has(Outcome::hit)};
    }
    details_.back().writeMisses += writeMisses;
    if (fullyAssociative_) *details_.front().conflictMisses += conflicts;
    for (std::size_t at = 0; twoLevels_ && at < steps.size(); ++at) {
      details_[1].writes = details_[0].writeMisses +=
          steps[at].isWrite() && outcomes[at].hitLevel() != 1 ? 1 : 0;
    }
  }

  const std::vector<LevelDetail>& details() const { return details_; }

 private:
  bool twoLevels_;
  std::vector<LevelDetail> details_;
  std::unique_ptr<Simulator> fullyAssociative_;
  std::vector<Outcome> others_;
};

}  // namespace

ChainCounters ChainCounters::since(const ChainCounters& before) const {
  ChainCounters counted = *this;
  if (tlb) counted.tlb = countedSince(*tlb, *before.tlb);
  for (std::size_t at = 0; at < levels.size(); ++at)
    counted.levels[at] = countedSince(levels[at], before.levels[at]);
  return counted;
}

ChainCounters countersByLevel(const PolicySpec& spec, const Counters& counters) {
  if (!spec.info().twoLevels) return {.levels = {counters}};
  Counters second = counters;
  second.references -= counters.level1Hits;
  second.hits -= counters.level1Hits;
  return {.levels = {{counters.references, counters.level1Hits, counters.coldMisses}, second}};
}

ChainCounters chained(const PolicySpec& spec, const Counters& counters,
                      const ChainCounters& downstream) {
  ChainCounters all = countersByLevel(spec, counters);
  if (spec.hierarchy().tlb) {
    all.tlb = downstream.levels.front();
  } else {
    all.levels.insert(all.levels.end(), downstream.levels.begin(), downstream.levels.end());
  }
  return all;
}

std::vector<TimePart> timeParts(const Times& times, const ChainCounters& counters) {
  constexpr std::array<std::string_view, mostNextLevels> names{"level 2", "level 3", "level 4"};
  const Counters& first = counters.levels.front();
  const Counters& last = counters.levels.back();
  std::vector<TimePart> parts;
  if (counters.tlb) {
    parts = {{"the TLB", first.references, times.tlb},
             {"the page table", counters.tlb->misses(), times.hit}};
  } else {
    parts = {{counters.levels.size() > 1 ? "level 1" : "the lookup", first.references, times.hit}};
  }
  for (std::size_t at = 1; at < counters.levels.size(); ++at)
    parts.push_back({names.at(at - 1), counters.levels[at].references, times.levels.at(at - 1)});
  parts.push_back({"writing", last.writesSent(), times.write});
  parts.push_back({"loading", last.readsSent(), times.miss});
  if (counters.tlb) {
    parts.push_back({"the TLB again", first.misses(), times.tlb});
    parts.push_back({"memory", first.references, times.hit});
  }
  std::erase_if(parts,
                [](const TimePart& part) { return part.count == 0 || part.each == Duration{}; });
  return parts;
}

Duration sumOf(std::span<const TimePart> parts) {
  Duration total;
  for (const TimePart& part : parts) total.add(part.each, part.count);
  return total;
}

Duration totalTime(const Times& times, const ChainCounters& counters) {
  return sumOf(timeParts(times, counters));
}

ChainResult runChain(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     bool withDetails, const Progress& progress) {
  const Hierarchy& hierarchy = spec.hierarchy();
  RunLog log;
  const std::unique_ptr<Simulator> cache = makeSimulator(spec, frames, trace, &log);
  std::optional<Traffic> traffic;
  std::optional<DetailCounter> counter;
  if (hierarchy.hasChain()) traffic.emplace(trace, spec, log, false);
  if (withDetails) counter.emplace(trace, spec, frames);
  log.outcomes.resize(chainChunk);
  for (Position done = 0; done < trace.length();
       done += std::min(chainChunk, trace.length() - done)) {
    progress.stopIfCancelled();
    const auto steps = trace.steps().subspan(done, std::min(chainChunk, trace.length() - done));
    log.departures.clear();
    cache->run(steps, log.outcomes, traffic ? &log.departures : nullptr);
    if (traffic) traffic->add(steps, log.outcomes, log.departures);
    if (counter) counter->add(steps, log.outcomes);
  }
  ChainResult result{cache->counters(), countersByLevel(spec, cache->counters())};
  if (counter) result.details = counter->details();
  if (!traffic) return result;

  const CacheLevel other = hierarchy.tlb ? hierarchy.tlbLevel() : hierarchy.nextLevel();
  const ChainResult rest =
      runChain(*traffic->finish(), other.spec, other.frames, withDetails, progress);
  result.counters = chained(spec, result.own, rest.counters);
  result.details.insert(hierarchy.tlb ? result.details.begin() : result.details.end(),
                        rest.details.begin(), rest.details.end());
  return result;
}

}  // namespace clockhand
