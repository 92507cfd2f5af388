// MIN needs no look ahead to know its hits. To hit, a page must have kept a frame during all the
// references since its last use. One frame serves those references, so a cache of n frames has
// n - 1 "tracks" on which pages can wait. MIN hits exactly when a track has been free for the whole
// wait, provided that each wait takes, of the free tracks, the one that became free last.
//
// A cache has the tracks of every smaller one, and each track is known by the least size that has
// it. The tracks stand in a row, in the order in which they became free. A reference walks back
// along the row, from the time when its wait began. It picks up the first track that it meets, and
// exchanges it for each one of a smaller size. The one that it holds in the end is its depth, and
// goes to the end of the row.

#include "core/policy/parts/min_tracks.h"

#include <algorithm>
#include <ranges>

#include "core/policy/parts/one_pass.h"
#include "core/policy/parts/stack_counts.h"
#include "core/policy/parts/track_row.h"

namespace clockhand {
namespace {

// The depth of each rank. Tracks between two of the `sizes` need not be told apart, which makes
// the walks shorter.
std::vector<Depth> depthsOfRanks(std::span<const std::uint32_t> sizes, Depth cap) {
  std::vector<Depth> depths{INT32_MAX};
  for (const std::uint32_t size : sizes | std::views::reverse) {
    if (const Depth depth = std::min(size, cap); depth > 1 && depth < depths.back())
      depths.push_back(depth);
  }
  return depths;
}

template <class Rank>
class MinStack {
 public:
  MinStack(const Trace& trace, std::span<const std::uint32_t> sizes)
      : cap_(std::min(sizes.back(), trace.pageCount())),
        places_(std::size_t{cap_} * 3 + trace.pageCount() / 2 + 64),
        depths_(depthsOfRanks(sizes, cap_)),
        tracks_(static_cast<Rank>(depths_.size() - 1), places_),
        waitsFrom_(trace.pageCount(), never),
        counts_(trace, cap_) {
    std::size_t rank = 1;
    for (Depth track = cap_; track > 1; --track) {
      while (rank + 1 < depths_.size() && depths_[rank + 1] >= track) ++rank;
      tracks_.append(static_cast<Rank>(rank));
    }
  }

  void run(std::span<const Reference> steps) {
    for (const Reference step : steps) {
      if (!step.hasPage()) [[unlikely]] {
        counts_.sync();
        if (step.op() == Op::flush) flush();
        continue;
      }
      const PageId page = step.page();
      if (waitsFrom_[page] == never) {
        met_.push_back(page);
        counts_.fillFrom(static_cast<Depth>(met_.size()));
        record(page, 0);
      } else {
        counts_.hitFrom(page, reuse(page));
      }
      counts_.use(step);
    }
  }

  // Which caches still hold a dirty page at the end? Those that would hit if every page were used
  // once more, the most recently used first: that order is the tie rule.
  void settleAtEnd(const Trace& trace) {
    if (counts_.dirtyPages().empty()) return;
    std::vector<bool> settled(waitsFrom_.size());
    for (const std::span<const Reference> steps : {trace.steps(), trace.preload()}) {
      for (const Reference step : std::views::reverse(steps)) {
        if (step.op() == Op::flush) return;
        if (!step.hasPage() || settled[step.page()]) continue;
        settled[step.page()] = true;
        counts_.settle(step.page(), reuse(step.page()));
      }
    }
  }

  StackCounts& counts() { return counts_; }

 private:
  Depth reuse(PageId page) {
    if (page == latest_) return 1;
    const Rank track = tracks_.take(waitsFrom_[page]);
    record(page, track);
    return depths_[track];
  }

  void record(PageId page, Rank track) {
    tracks_.append(track);
    if (tracks_.length() == places_) [[unlikely]] {
      const std::vector<Position> before = tracks_.compact();
      for (const PageId other : met_) {
        if (other != page) waitsFrom_[other] = before[waitsFrom_[other]];
      }
    }
    // The wait begins with the next reference, so the track which that one frees is in time.
    waitsFrom_[page] = tracks_.length() + 1;
    latest_ = page;
  }

  // The tracks stay: for the waits to come, all of them are free.
  void flush() {
    for (const PageId page : met_) waitsFrom_[page] = never;
    met_.clear();
  }

  Depth cap_;
  std::size_t places_;
  std::vector<Depth> depths_;  // By rank.
  TrackRow<Rank> tracks_;
  std::vector<Position> waitsFrom_;  // By page: the end of the places whose tracks it can take.
  std::vector<PageId> met_;          // The pages since the last flush.
  PageId latest_ = noPage;
  StackCounts counts_;
};

template <class Rank>
std::vector<Counters> countWith(const Trace& trace, std::span<const std::uint32_t> sizes,
                                Progress& progress) {
  MinStack<Rank> stack(trace, sizes);
  stack.run(trace.preload());
  stack.counts().clear();
  runSteps(stack, trace, progress);
  stack.settleAtEnd(trace);
  return stack.counts().counters(sizes);
}

std::vector<Counters> minAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress) {
  if (sizes.size() <= UINT8_MAX) return countWith<std::uint8_t>(trace, sizes, progress);
  return (sizes.size() <= INT16_MAX ? countWith<std::int16_t>
                                    : countWith<std::int32_t>)(trace, sizes, progress);
}

}  // namespace

FastPaths minFastPaths(const PolicySpec& spec, const Trace& trace) {
  FastPaths fastPaths{.ignoresRepeats = true, .isStack = true};
  // The pass learns of an eviction only afterwards, so it cannot tell which write-backs belong to
  // the preload, unless that is a table, which evicts nothing. And those under the other tie rule
  // depend on frames, which it does not have.
  const bool preloadWrites =
      !trace.start() && std::ranges::any_of(trace.preload(), &Reference::isWrite);
  if (spec.value("tie") == "lru" ? !preloadWrites : !trace.hasWrites()) {
    fastPaths.passes.push_back(
        {.count = minAtAllSizes, .costOfPass = 8, .costOfMisses = 0.3, .takesTable = true});
  }
  return fastPaths;
}

}  // namespace clockhand
