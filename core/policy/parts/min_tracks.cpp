// A larger cache under MIN holds all that a smaller one does. The first few frames are a stack, as
// Mattson has it: a reference goes to the top, and each place down to its old one keeps the page
// that is needed sooner. Most references of a program end there.
//
// The other frames are "tracks", on which the pages that fall out of the stack can wait for their
// next use. MIN hits exactly when a track has been free for the whole wait, provided that each wait
// takes, of the free tracks, the one that became free last.
//
// A cache has the tracks of every smaller one, and each track is known by the least size that has
// it. The tracks stand in a row, in the order in which they became free. A reference walks back
// along the row, from the time when its wait began. It picks up the first track that it meets, and
// exchanges it for each one of a smaller size. The one that it holds in the end is its depth, and
// goes to the end of the row.

#include "core/policy/parts/min_tracks.h"

#include <algorithm>
#include <array>
#include <ranges>
#include <utility>

#include "core/policy/parts/one_pass.h"
#include "core/policy/parts/stack_counts.h"
#include "core/policy/parts/track_row.h"

namespace clockhand {
namespace {

// The top of the stack, in which the place of a page is its depth.
class TopFrames {
 public:
  static constexpr Depth size = 24;
  // When a page is needed next, in at most 34 bits. The latest is the victim.
  using Due = std::uint64_t;

  struct Moved {
    Depth depth = 0;         // Of the page before, or 0 if it was not here.
    PageId fallen = noPage;  // Pushed out at the bottom.
  };

  Moved use(PageId page, Due due) {
    Key carried = std::exchange(keys_[0], due * pageIdLimit + page);
    if (height_ == 0) {
      height_ = 1;
      return {};
    }
    if (pageOf(carried) == page) return {1};
    for (Depth place = 1; place < height_; ++place) {
      const Key key = keys_[place];
      if (pageOf(key) == page) {
        keys_[place] = carried;
        return {place + 1};
      }
      const Key later = std::max(key, carried);
      keys_[place] = key ^ carried ^ later;
      carried = later;
    }
    if (height_ == size) return {0, pageOf(carried)};
    keys_[height_++] = carried;
    return {};
  }

  void clear() { height_ = 0; }

 private:
  using Key = std::uint64_t;
  static PageId pageOf(Key key) { return static_cast<PageId>(key % pageIdLimit); }

  std::array<Key, size> keys_{};
  Depth height_ = 0;
};

// The depth of each rank. Tracks between two of the `sizes` need not be told apart, which makes
// the walks shorter.
std::vector<Depth> depthsOfRanks(std::span<const std::uint32_t> sizes, Depth cap) {
  std::vector<Depth> depths{INT32_MAX};
  for (const std::uint32_t size : sizes | std::views::reverse) {
    if (const Depth depth = std::min(size, cap); depth > TopFrames::size && depth < depths.back())
      depths.push_back(depth);
  }
  return depths;
}

template <class Rank>
class MinStack {
 public:
  MinStack(const Trace& trace, std::span<const std::uint32_t> sizes)
      : nextUses_(trace.nextUses()),
        cap_(std::min(sizes.back(), trace.pageCount())),
        places_(std::size_t{cap_} * 3 + trace.pageCount() / 2 + 64),
        depths_(depthsOfRanks(sizes, cap_)),
        tracks_(static_cast<Rank>(depths_.size() - 1), places_),
        waitsFrom_(trace.pageCount(), never),
        counts_(trace.pageCount(), cap_) {
    std::size_t rank = 1;
    for (Depth track = cap_; track > TopFrames::size; --track) {
      while (rank + 1 < depths_.size() && depths_[rank + 1] >= track) ++rank;
      tracks_.append(static_cast<Rank>(rank));
    }
  }

  // The steps must be the trace's own, in order.
  [[gnu::flatten]] void run(std::span<const Reference> steps) {
    for (const Reference step : steps) {
      const Position now = now_++;
      if (!step.hasPage()) [[unlikely]] {
        counts_.sync();
        if (step.op() == Op::flush) flush();
        continue;
      }
      const PageId page = step.page();
      const bool isNew = waitsFrom_[page] == never;
      if (isNew) {
        met_.push_back(page);
        waitsFrom_[page] = 0;
        counts_.fillFrom(static_cast<Depth>(met_.size()));
      }
      // Pages that are not used again come after all others, in the order of the tie rule.
      const TopFrames::Due next = nextUses_[now];
      const Depth depth = use(page, next == never ? next + (never - now) : next);
      if (!isNew) counts_.hitFrom(page, depth);
      counts_.use(step);
    }
  }

  // Which caches still hold a dirty page at the end? Those that would hit if every page were used
  // once more, the most recently used first: that order is the tie rule.
  void settleAtEnd(const Trace& trace) {
    if (counts_.dirtyPages().empty()) return;
    std::vector<bool> settled(waitsFrom_.size());
    std::size_t left = met_.size();
    for (const std::span<const Reference> steps : {trace.steps(), trace.preload()}) {
      for (const Reference step : std::views::reverse(steps)) {
        if (!step.hasPage() || settled[step.page()]) continue;
        settled[step.page()] = true;
        counts_.settle(step.page(), use(step.page(), 3 * TopFrames::Due{never}));
        if (--left == 0) return;
      }
    }
  }

  StackCounts& counts() { return counts_; }

 private:
  Depth use(PageId page, TopFrames::Due due) {
    const auto [depth, fallen] = top_.use(page, due);
    if (depth > 0) return depth;
    const Rank track = tracks_.take(waitsFrom_[page]);
    if (track != 0) tracks_.append(track);
    if (tracks_.length() == places_) [[unlikely]] {
      const std::vector<Position> before = tracks_.compact();
      for (const PageId other : met_) waitsFrom_[other] = before[waitsFrom_[other]];
    }
    if (fallen != noPage) waitsFrom_[fallen] = tracks_.length();
    return depths_[track];
  }

  // The tracks stay: for the waits to come, all of them are free.
  void flush() {
    for (const PageId page : met_) waitsFrom_[page] = never;
    met_.clear();
    top_.clear();
  }

  std::span<const Position> nextUses_;
  Position now_ = 0;
  Depth cap_;
  std::size_t places_;
  std::vector<Depth> depths_;  // By rank.
  TopFrames top_;
  TrackRow<Rank> tracks_;
  std::vector<Position> waitsFrom_;  // By page: the end of the places whose tracks it can take.
  std::vector<PageId> met_;          // The pages since the last flush.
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
  return stack.counts().counters(trace, sizes);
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
    fastPaths.passes.push_back({.count = minAtAllSizes,
                                .costOfPass = 2,
                                .costOfMisses = 0.1,
                                .costOfDeepMisses = 9,
                                .cheapFrames = TopFrames::size,
                                .takesTable = true});
  }
  return fastPaths;
}

}  // namespace clockhand
