#include "core/check/slips/faulty_caches.h"

#include <algorithm>
#include <utility>

#include "core/base/index_list.h"

namespace clockhand {
namespace {

enum class Result { fill, eviction, hit, level1Hit };

// `access(page)` gives a Result, and `flush()` empties the cache.
Counts countWith(const Trace& trace, Progress& progress, const auto& access, const auto& flush) {
  Counters counters;
  PageId pagesSeen = 0;
  for (const std::span<const Reference> steps : {trace.preload(), trace.steps()}) {
    counters = {};
    for (const Reference step : steps) {
      if (step.op() == Op::flush) flush();
      if (!step.hasPage()) continue;
      const Result result = access(step.page());
      counters.hits += result == Result::hit || result == Result::level1Hit ? 1 : 0;
      counters.level1Hits += result == Result::level1Hit ? 1 : 0;
      counters.evictions += result == Result::eviction ? 1 : 0;
      counters.coldMisses += step.page() >= pagesSeen ? 1 : 0;
      pagesSeen = std::max(pagesSeen, step.page() + 1);
      if (++counters.references % (1 << 16) == 0) progress.stopIfCancelled();
    }
  }
  return countsOf(counters);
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

// With no frames the page pushes itself out.
Result missResult(PageId page, PageId pushedOut) {
  return pushedOut == noPage || pushedOut == page ? Result::fill : Result::eviction;
}

}  // namespace

Counts countsOfHalves(const Trace& trace, const Halves& halves, Progress& progress) {
  IndexList fifo(trace.pageCount());
  IndexList lru(trace.pageCount());
  const auto access = [&](PageId page) {
    if (fifo.contains(page)) return Result::hit;
    const bool hit = lru.contains(page);
    if (hit) lru.remove(page);
    PageId moved = hit && halves.lruHitStays ? page : putInFront(fifo, halves.fifoFrames, page);
    if (moved != noPage) moved = putInFront(lru, halves.lruFrames, moved);
    return hit ? Result::hit : missResult(page, moved);
  };
  return countWith(trace, progress, access, [&] {
    fifo.clear();
    lru.clear();
  });
}

Counts countsOfStaleLevel2(const Trace& trace, std::uint32_t level1, std::uint32_t level2,
                           Progress& progress) {
  IndexList first(trace.pageCount());
  IndexList second(trace.pageCount());
  const auto access = [&](PageId page) {
    const bool inFirst = first.contains(page);
    putInFront(first, level1, page);
    if (inFirst) return Result::level1Hit;
    const bool inSecond = second.contains(page);
    const PageId pushedOut = putInFront(second, level2, page);
    return inSecond ? Result::hit : missResult(page, pushedOut);
  };
  return countWith(trace, progress, access, [&] {
    first.clear();
    second.clear();
  });
}

Counts countsOfRestingHand(const Trace& trace, std::uint32_t frames, bool loadBit,
                           Progress& progress) {
  IndexList ring(trace.pageCount());  // The hand is at the back.
  std::vector<std::uint8_t> bits(trace.pageCount());
  const auto access = [&](PageId page) {
    const bool hit = ring.contains(page);
    bits[page] = hit || loadBit ? 1 : 0;
    if (hit) return Result::hit;
    if (ring.size() < frames || frames == 0)
      return missResult(page, putInFront(ring, frames, page));
    while (std::exchange(bits[ring.back()], 0) != 0) ring.moveToFront(ring.back());
    ring.remove(ring.back());
    ring.insert(page, IndexList::none);
    return Result::eviction;
  };
  return countWith(trace, progress, access, [&] { ring.clear(); });
}

}  // namespace clockhand
