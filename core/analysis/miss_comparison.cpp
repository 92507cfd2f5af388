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
  void add(MissComparison::Reuse reuse) {
    constexpr std::size_t most = 4096;
    if (seen_++ % stride_ != 0) return;
    kept_.push_back(reuse);
    if (kept_.size() < most) return;
    for (std::size_t index = 0; index < most / 2; ++index) kept_[index] = kept_[2 * index];
    kept_.resize(most / 2);
    stride_ *= 2;
  }

  // The first of median length among those that `counts`.
  std::optional<MissComparison::Reuse> median(const auto& counts) {
    std::erase_if(kept_, std::not_fn(counts));
    if (kept_.empty()) return std::nullopt;
    const auto length = [](MissComparison::Reuse reuse) { return reuse.miss - reuse.lastUse; };
    std::ranges::stable_sort(kept_, {}, length);
    return *std::ranges::lower_bound(kept_, length(kept_[kept_.size() / 2]), {}, length);
  }

 private:
  std::vector<MissComparison::Reuse> kept_;
  std::uint64_t seen_ = 0;
  std::uint64_t stride_ = 1;
};

}  // namespace

std::optional<TypicalEviction> evictionWithin(const Trace& trace, const PolicySpec& spec,
                                              std::uint32_t frames, MissComparison::Reuse reuse) {
  const std::span<const Reference> steps = trace.steps();
  TypicalEviction found{steps[reuse.miss].page(), reuse};
  const auto cache = makeSimulator(spec, frames, trace);
  cache->run(steps.first(reuse.lastUse));
  const Picture before = cache->picture();
  found.wasHit = findEvent(cache->step(steps[reuse.lastUse]), Event::Kind::hit) != nullptr;
  // A page that follows itself has had what a hit can give.
  found.hitChangedNothing = found.wasHit && cache->picture() == before &&
                            (reuse.lastUse == 0 || steps[reuse.lastUse - 1].page() != found.page);
  if (cache->frameOf(found.page) == noSlot) return std::nullopt;

  const Checkpoint used = cache->checkpoint();
  Position index = reuse.lastUse;
  while (cache->frameOf(found.page) != noSlot) cache->run(steps.subspan(++index, 1));
  cache->restore(used);
  cache->run(steps.first(index).subspan(reuse.lastUse + 1));
  found.eviction = {steps[index], cache->picture(), cache->step(steps[index]), index};
  return found;
}

MissComparison compareMisses(const Trace& trace, PolicyRun run, std::span<const Outcome> loser,
                             std::span<const Outcome> rival, Position soon) {
  const std::span<const Reference> steps = trace.steps();
  MissComparison comparison;
  std::vector<std::uint32_t> misses(trace.pageCount());
  std::vector<Position> lastUse(trace.pageCount(), never);
  // Uses that an extra miss follows, and after which the page is not known to go soon.
  std::vector<bool> stayedLong(steps.size());
  ReuseSample sample;
  std::uint64_t evictedSoon = 0;
  bool timed = true;
  for (Position step = 0; step < steps.size(); ++step) {
    if (!steps[step].hasPage()) continue;
    const Position last = std::exchange(lastUse[steps[step].page()], step);
    const bool missed = loser[step].has(Outcome::miss);
    misses[steps[step].page()] += missed ? 1 : 0;
    if (missed == rival[step].has(Outcome::miss)) continue;
    ++(missed ? comparison.extraMisses : comparison.extraHits);
    if (!missed) continue;
    if (last != never) sample.add({last, step});
    if (last == never) {
      timed = false;
    } else if (step - last <= soon) {
      ++evictedSoon;
    } else {
      stayedLong[last] = true;
    }
  }
  findCostliest(comparison, misses);

  // Asking the cache suits every policy, whenever and however many pages it evicts.
  for (Position use = 0; use < steps.size(); ++use) {
    if (!stayedLong[use]) continue;
    run.runTo(use + soon + 1);
    stayedLong[use] = run.cache().frameOf(steps[use].page()) != noSlot;
    evictedSoon += stayedLong[use] ? 0 : 1;
  }
  if (timed) comparison.evictedSoon = evictedSoon;
  const bool mostlySoon = 2 * evictedSoon > comparison.extraMisses;
  comparison.typical = sample.median(
      [&](MissComparison::Reuse reuse) { return stayedLong[reuse.lastUse] != mostlySoon; });
  return comparison;
}

}  // namespace clockhand
