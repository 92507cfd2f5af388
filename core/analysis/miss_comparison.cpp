#include "core/analysis/miss_comparison.h"

#include <algorithm>
#include <functional>
#include <utility>

namespace clockhand {
namespace {

constexpr std::size_t mostPagesNamed = 3;

void findCostliest(MissComparison& comparison, const std::vector<std::uint32_t>& misses) {
  std::vector<std::uint32_t> highest(mostPagesNamed + 1);
  std::ranges::partial_sort_copy(misses, highest, std::greater{});
  for (PageId page = 0; page < misses.size(); ++page) {
    if (misses[page] > highest.back()) comparison.costliest.push_back({page, misses[page]});
  }
  std::ranges::stable_sort(comparison.costliest, std::greater{}, &MissComparison::PageCost::misses);
  comparison.mostOnOnePage = highest.front();
  comparison.pagesWithMost = std::ranges::count(misses, highest.front());
}

// Keeps every nth of what it is given, and doubles n whenever that makes too many.
class ReuseSample {
 public:
  struct Entry : MissComparison::Reuse {
    bool evictedSoon = false;
  };

  void add(Entry reuse) {
    constexpr std::size_t most = 4096;
    if ((seen_++ & (stride_ - 1)) != 0) return;
    kept_.push_back(reuse);
    if (kept_.size() < most) return;
    for (std::size_t index = 0; index < most / 2; ++index) kept_[index] = kept_[2 * index];
    kept_.resize(most / 2);
    stride_ *= 2;
  }

  // The first of median length among those of one kind.
  std::optional<MissComparison::Reuse> median(bool evictedSoon) {
    std::erase_if(kept_, [&](Entry entry) { return entry.evictedSoon != evictedSoon; });
    if (kept_.empty()) return std::nullopt;
    const auto length = [](Entry reuse) { return reuse.miss - reuse.lastUse; };
    std::ranges::stable_sort(kept_, {}, length);
    return *std::ranges::lower_bound(kept_, length(kept_[kept_.size() / 2]), {}, length);
  }

 private:
  std::vector<Entry> kept_;
  std::uint64_t seen_ = 0;
  std::uint64_t stride_ = 1;
};

// Follows the loser's run, a chunk of steps at a time.
class MissCounter {
 public:
  MissCounter(const Trace& trace, Position soon)
      : steps_(trace.steps()),
        preloadLength_(static_cast<Position>(trace.preload().size())),
        soon_(soon),
        misses_(trace.pageCount()),
        lastUse_(trace.pageCount(), never),
        evictedAt_(trace.pageCount()) {}

  // `log` is of the steps from `first` on.
  void add(Position first, const RunLog& log, std::span<const Outcome> rival) {
    auto departure = log.departures.begin();
    const auto noteEvictionsBefore = [&](Position step) {
      for (; departure != log.departures.end() && departure->now - preloadLength_ < step;
           ++departure) {
        if (!departure->written) evictedAt_[departure->page] = departure->now - preloadLength_;
      }
    };
    for (Position step = first; const Outcome outcome : log.outcomes) {
      if (const PageId page = steps_[step].page(); steps_[step].hasPage()) {
        const Position last = std::exchange(lastUse_[page], step);
        const bool missed = outcome.has(Outcome::miss);
        misses_[page] += missed ? 1 : 0;
        if (missed != rival[step].has(Outcome::miss)) [[unlikely]] {
          noteEvictionsBefore(step);
          counts_.extraHits += missed ? 0 : 1;
          if (missed) addExtraMiss({last, step}, evictedAt_[page]);
        }
      }
      ++step;
    }
    noteEvictionsBefore(never);
  }

  MissComparison finish() {
    findCostliest(counts_, misses_);
    if (isTimed_) counts_.evictedSoon = evictedSoon_;
    counts_.typical = sample_.median(2 * evictedSoon_ > counts_.extraMisses);
    return counts_;
  }

 private:
  // A page that was not loaded at its last use has an earlier eviction, or none.
  void addExtraMiss(MissComparison::Reuse reuse, Position evictedAt) {
    ++counts_.extraMisses;
    if (reuse.lastUse == never) {
      isTimed_ = false;
      return;
    }
    const bool isSoon = evictedAt <= std::uint64_t{reuse.lastUse} + soon_;
    evictedSoon_ += isSoon ? 1 : 0;
    sample_.add({reuse, isSoon});
  }

  std::span<const Reference> steps_;
  Position preloadLength_;
  Position soon_;
  std::vector<std::uint32_t> misses_;  // These three are by page.
  std::vector<Position> lastUse_;
  std::vector<Position> evictedAt_;
  MissComparison counts_;
  ReuseSample sample_;
  std::uint64_t evictedSoon_ = 0;
  bool isTimed_ = true;
};

// `cache` has run the steps before the last use. Nothing if the page was never loaded.
std::optional<TypicalEviction> evictionWithin(const Trace& trace, Simulator& cache,
                                              MissComparison::Reuse reuse) {
  const std::span<const Reference> steps = trace.steps();
  TypicalEviction found{steps[reuse.miss].page(), reuse};
  const Picture before = cache.picture();
  found.wasHit = findEvent(cache.step(steps[reuse.lastUse]), Event::Kind::hit) != nullptr;
  // A page that follows itself has had what a hit can give.
  found.hitChangedNothing = found.wasHit && cache.picture() == before &&
                            (reuse.lastUse == 0 || steps[reuse.lastUse - 1].page() != found.page);
  if (cache.frameOf(found.page) == noSlot) return std::nullopt;

  const Checkpoint used = cache.checkpoint();
  Position index = reuse.lastUse;
  while (cache.frameOf(found.page) != noSlot) cache.run(steps.subspan(++index, 1));
  cache.restore(used);
  cache.run(steps.first(index).subspan(reuse.lastUse + 1));
  found.eviction = {steps[index], cache.picture(), cache.step(steps[index]), index};
  return found;
}

}  // namespace

ComparedRun compareMisses(const Trace& trace, Simulator& loser, std::span<const Outcome> rival,
                          Position soon, const Progress& progress) {
  constexpr Position chunk = 1 << 14;
  // The example is replayed from a checkpoint. A large cache gets few, because they take memory.
  std::vector<Checkpoint> checkpoints{loser.checkpoint()};
  const std::vector<Pool>& pools = checkpoints.front().contents.pools;
  const std::size_t frames = pools.size() * pools.front().room;
  const auto chunksApart =
      static_cast<Position>(std::max<std::size_t>(trace.length() / 16, 64 * frames) / chunk + 1);
  MissCounter counter(trace, soon);
  RunLog log;
  for (Position first = 0; first < trace.length(); first += chunk) {
    progress.stopIfCancelled();
    if (first / chunk / chunksApart == checkpoints.size())
      checkpoints.push_back(loser.checkpoint());
    log.outcomes.resize(std::min(chunk, trace.length() - first));
    log.departures.clear();
    loser.run(trace.steps().subspan(first, log.outcomes.size()), log.outcomes, &log.departures);
    counter.add(first, log, rival);
  }
  const MissComparison counts = counter.finish();
  if (!counts.typical || counts.extraMisses <= counts.extraHits) return {counts};
  const Position latest = counts.typical->lastUse / chunk / chunksApart;
  loser.restore(checkpoints[latest]);
  loser.run(trace.steps()
                .first(counts.typical->lastUse)
                .subspan(std::size_t{latest} * chunksApart * chunk));
  return {counts, evictionWithin(trace, loser, *counts.typical)};
}

}  // namespace clockhand
