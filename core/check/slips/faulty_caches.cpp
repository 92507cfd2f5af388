#include "core/check/slips/faulty_caches.h"

#include <algorithm>
#include <set>
#include <tuple>
#include <utility>

#include "core/base/index_list.h"

namespace clockhand {
namespace {

struct ModelStep {
  enum class Kind { miss, hit, level1Hit };

  Kind kind = Kind::miss;
  PageId victim = noPage;  // The page itself if there is no frame for it.
};

// `access(page)` gives a ModelStep, and `flush()` empties the cache.
ReportedCounts countWith(const Problem& problem, Progress& progress, const auto& access,
                         const auto& flush) {
  Counters counters;
  std::uint64_t writeMisses = 0;
  DirtyBits bits(problem.dirtyRule, problem.trace->pageCount());
  std::uint64_t preloadWrites = 0;
  PageId pagesSeen = 0;
  const auto count = [&](Reference step) {
    const auto [kind, victim] = access(step.page());
    const bool evicts = victim != noPage && victim != step.page();
    if (kind != ModelStep::Kind::miss) {
      bits.hit(step);
      ++counters.hits;
    } else {
      if (victim != step.page()) bits.load(step, victim);
      writeMisses += step.isWrite() ? 1 : 0;
    }
    counters.level1Hits += kind == ModelStep::Kind::level1Hit ? 1 : 0;
    counters.evictions += evicts ? 1 : 0;
    counters.coldMisses += step.page() >= pagesSeen ? 1 : 0;
    pagesSeen = std::max(pagesSeen, step.page() + 1);
    if (++counters.references % (1 << 16) == 0) progress.stopIfCancelled();
  };
  for (const std::span<const Reference> steps :
       {problem.trace->preload(), problem.trace->steps()}) {
    counters = {};
    writeMisses = 0;
    preloadWrites = bits.writeBacks();
    for (const Reference step : steps) {
      step.hasPage() ? count(step) : bits.sync();
      if (step.op() == Op::flush) flush();
    }
  }
  counters.writeBacks = bits.writeBacks() - preloadWrites;
  ReportedCounts counts = countsOf(counters, problem.trace->writeCount(), writeMisses);
  counts.dirtyAtEnd = bits.dirtyCount();
  return counts;
}

// Puts the page in front. Returns the one that this pushes out of the list, or noPage.
PageId putInFront(IndexList& list, std::uint32_t capacity, PageId page) {
  if (list.contains(page)) list.remove(page);
  list.pushFront(page);
  if (list.size() <= capacity) return noPage;
  const PageId last = list.back();
  list.remove(last);
  return last;
}

}  // namespace

using enum ModelStep::Kind;

ReportedCounts countsOfHalves(const Problem& problem, HalvesFault fault, Progress& progress) {
  const std::uint32_t smaller = problem.frames / 2;
  const std::uint32_t larger = problem.frames - smaller;
  const std::uint32_t fifoFrames = fault == HalvesFault::splitWrongWay ? larger : smaller;
  const std::uint32_t lruFrames =
      fault == HalvesFault::bothRoundedDown ? smaller : problem.frames - fifoFrames;
  IndexList fifo(problem.trace->pageCount());
  IndexList lru(problem.trace->pageCount());
  const auto access = [&](PageId page) -> ModelStep {
    if (fifo.contains(page)) return {hit};
    const bool held = lru.contains(page);
    if (held) lru.remove(page);
    const bool stays = held && fault == HalvesFault::lruHitStays;
    PageId moved = stays ? page : putInFront(fifo, fifoFrames, page);
    if (moved != noPage) moved = putInFront(lru, lruFrames, moved);
    return {held ? hit : miss, moved};
  };
  return countWith(problem, progress, access, [&] {
    fifo.clear();
    lru.clear();
  });
}

ReportedCounts countsOfStaleLevel2(const Problem& problem, Progress& progress) {
  const auto level1 =
      static_cast<std::uint32_t>(problem.spec.number("l1").value_or((problem.frames + 1) / 2));
  IndexList first(problem.trace->pageCount());
  IndexList second(problem.trace->pageCount());
  const auto access = [&](PageId page) -> ModelStep {
    const bool inFirst = first.contains(page);
    putInFront(first, level1, page);
    if (inFirst) return {level1Hit};
    const bool inSecond = second.contains(page);
    return {inSecond ? hit : miss, putInFront(second, problem.frames, page)};
  };
  return countWith(problem, progress, access, [&] {
    first.clear();
    second.clear();
  });
}

ReportedCounts countsOfWrongHand(const Problem& problem, HandRest rest, Progress& progress) {
  const bool loadBit = problem.spec.value("load-bit") == "1";
  std::vector<PageId> ring;
  std::vector<std::uint8_t> bits(problem.trace->pageCount());
  std::vector<std::uint8_t> held(problem.trace->pageCount());
  std::size_t hand = 0;
  const auto access = [&](PageId page) -> ModelStep {
    bits[page] = held[page] | (loadBit ? 1 : 0);
    if (held[page] != 0) return {hit};
    if (problem.frames == 0) return {miss, page};
    held[page] = 1;
    if (ring.size() < problem.frames) {
      ring.push_back(page);
      return {miss};
    }
    if (rest == HandRest::onFirstFrame) hand = 0;
    while (std::exchange(bits[ring[hand]], 0) != 0) hand = hand + 1 == ring.size() ? 0 : hand + 1;
    held[ring[hand]] = 0;
    return {miss, std::exchange(ring[hand], page)};
  };
  return countWith(problem, progress, access, [&] {
    for (const PageId page : std::exchange(ring, {})) held[page] = 0;
    hand = 0;
  });
}

ReportedCounts countsOfOtherLfu(const Problem& problem, LfuVariant variant, Progress& progress) {
  using Rank = std::tuple<std::uint64_t, std::uint64_t, PageId>;  // Uses, then a time.
  std::vector<Rank> ranks(problem.trace->pageCount());
  std::set<Rank> held;
  std::uint64_t now = 0;
  const auto access = [&](PageId page) {
    ModelStep step{held.erase(ranks[page]) > 0 ? hit : miss};
    if (problem.frames == 0) return ModelStep{miss, page};
    if (held.size() == problem.frames)
      step.victim = std::get<2>(held.extract(held.begin()).value());
    const auto [uses, time, unused] = ranks[page];
    const bool keepsUses = step.kind == hit || variant == LfuVariant::countsKept;
    const bool keepsTime = step.kind == hit && variant == LfuVariant::oldestLoaded;
    ranks[page] = {keepsUses ? uses + 1 : 1, keepsTime ? time : ++now, page};
    held.insert(ranks[page]);
    return step;
  };
  return countWith(problem, progress, access, [&] { held.clear(); });
}

}  // namespace clockhand
