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

}  // namespace

MissComparison compareMisses(const Trace& trace, PolicyRun run, std::span<const Outcome> loser,
                             std::span<const Outcome> rival, Position soon) {
  const std::span<const Reference> steps = trace.steps();
  MissComparison comparison;
  std::vector<std::uint32_t> misses(trace.pageCount());
  std::vector<Position> lastUse(trace.pageCount(), never);
  std::vector<bool> toCheck(steps.size());  // Uses that an extra miss follows, but not soon.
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
    if (last == never) {
      timed = false;
    } else if (step - last <= soon) {
      ++evictedSoon;
    } else {
      toCheck[last] = true;
    }
  }
  findCostliest(comparison, misses);
  if (!timed) return comparison;

  // Asking the cache suits every policy, whenever and however many pages it evicts.
  for (Position use = 0; use < steps.size(); ++use) {
    if (!toCheck[use]) continue;
    run.runTo(use + soon + 1);
    evictedSoon += run.cache().frameOf(steps[use].page()) == noSlot ? 1 : 0;
  }
  comparison.evictedSoon = evictedSoon;
  return comparison;
}

}  // namespace clockhand
