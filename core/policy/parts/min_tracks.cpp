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
#include <bit>
#include <ranges>
#include <utility>

#include "core/policy/parts/one_pass.h"
#include "core/policy/parts/stack_counts.h"

namespace clockhand {
namespace {

constexpr Depth noTrack = INT32_MAX;

// The row has gaps. A tree of minima above it lets a walk pass all that it would not pick up.
class TrackRow {
 public:
  // Tracks between two of the `sizes` need not be told apart, which makes the walks shorter.
  TrackRow(std::span<const std::uint32_t> sizes, Depth cap, std::size_t places) {
    for (std::size_t nodes = places; levels_.empty() || levels_.back().size() > fanOut;) {
      nodes = nodes / fanOut + 1;
      levels_.emplace_back(nodes * fanOut, noTrack);
    }
    auto size = sizes.rbegin();
    for (Depth track = cap; track > 1; --track) {
      while (size + 1 != sizes.rend() && size[1] >= track) ++size;
      least_ = std::min(*size, cap);
      append(least_);
    }
  }

  Position length() const { return length_; }

  void append(Depth track) {
    levels_[0][length_++] = track;
    // A node matters only once all the places below it are used.
    std::size_t level = 0;
    for (std::size_t end = length_; end % fanOut == 0; end /= fanOut) {
      renew(++level, end / fanOut - 1);
    }
  }

  // Walks back over the places before `end`. Returns the track that it holds then, or noTrack.
  Depth take(Position end) {
    Depth held = noTrack;
    std::size_t node = end;
    for (std::size_t level = 0; level < levels_.size(); ++level, node /= fanOut) {
      const bool changed = level == 0 || refresh(level, node);
      if (held > least_) {
        held = walk(level, node / fanOut, node % fanOut, held);
      } else if (!changed) {
        break;
      }
    }
    return held;
  }

  // Closes the gaps. Returns, for each old place, the number of tracks before it.
  std::vector<Position> compact() {
    std::vector<Position> before(length_ + 1);
    const Position end = std::exchange(length_, 0);
    for (Position place = 0; place < end; ++place) {
      const Depth track = std::exchange(levels_[0][place], noTrack);
      if (track != noTrack) append(track);
      before[place + 1] = length_;
    }
    return before;
  }

 private:
  static constexpr std::size_t fanOut = 8;

  void renew(std::size_t level, std::size_t node) {
    const Depth* children = &levels_[level - 1][node * fanOut];
    Depth least = noTrack;
#pragma GCC unroll 8
    for (std::size_t child = 0; child < fanOut; ++child) least = std::min(least, children[child]);
    levels_[level][node] = least;
  }

  bool refresh(std::size_t level, std::size_t node) {
    const Depth old = levels_[level][node];
    renew(level, node);
    return levels_[level][node] != old;
  }

  // Back over the first `count` children of a node on the level above.
  Depth walk(std::size_t level, std::size_t parent, std::size_t count, Depth held) {
    Depth* children = &levels_[level][parent * fanOut];
    if (level == 0) {
#pragma GCC unroll 8
      for (std::size_t child = fanOut; child-- > 0;) {
        const Depth skipped = (0 - static_cast<Depth>(child >= count));
        const Depth met = children[child];
        const Depth smaller = std::min(met | skipped, held);
        children[child] = std::max(met, held & ~skipped);
        held = smaller;
      }
      return held;
    }
    while (const unsigned wanted = below(children, held) & ((1U << count) - 1)) {
      count = std::bit_width(wanted) - 1;
      held = walk(level - 1, parent * fanOut + count, fanOut, held);
      renew(level, parent * fanOut + count);
    }
    return held;
  }

  // A bit for each child.
  static unsigned below(const Depth* children, Depth limit) {
    unsigned bits = 0;
#pragma GCC unroll 8
    for (std::size_t child = fanOut; child-- > 0;)
      bits = 2 * bits + (children[child] < limit ? 1 : 0);
    return bits;
  }

  std::vector<std::vector<Depth>> levels_;  // The first is the row itself.
  Position length_ = 0;
  Depth least_ = noTrack;
};

class MinStack {
 public:
  MinStack(const Trace& trace, std::span<const std::uint32_t> sizes)
      : cap_(std::min(sizes.back(), trace.pageCount())),
        places_(std::size_t{cap_} * 3 + trace.pageCount() / 2 + 64),
        tracks_(sizes, cap_, places_),
        waitsFrom_(trace.pageCount(), never),
        counts_(trace, cap_) {}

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
        record(page, noTrack);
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
    const Depth depth = tracks_.take(waitsFrom_[page]);
    record(page, depth);
    return depth;
  }

  void record(PageId page, Depth track) {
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
  TrackRow tracks_;
  std::vector<Position> waitsFrom_;  // By page: the end of the places whose tracks it can take.
  std::vector<PageId> met_;          // The pages since the last flush.
  PageId latest_ = noPage;
  StackCounts counts_;
};

std::vector<Counters> minAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress) {
  MinStack stack(trace, sizes);
  stack.run(trace.preload());
  stack.counts().clear();
  runSteps(stack, trace, progress);
  stack.settleAtEnd(trace);
  return stack.counts().counters(sizes);
}

}  // namespace

Shortcuts minShortcuts(const PolicySpec& spec, const Trace& trace) {
  Shortcuts shortcuts{.ignoresRepeats = true, .isStack = true};
  // The pass learns of an eviction only afterwards, so it cannot tell which write-backs belong to
  // the preload, unless that is a table, which evicts nothing. And those under the other tie rule
  // depend on frames, which it does not have.
  const bool preloadWrites =
      !trace.start() && std::ranges::any_of(trace.preload(), &Reference::isWrite);
  if (spec.value("tie") == "lru" ? !preloadWrites : !trace.hasWrites()) {
    shortcuts.passes.push_back(
        {.count = minAtAllSizes, .costOfPass = 8, .costOfMisses = 0.3, .takesTable = true});
  }
  return shortcuts;
}

}  // namespace clockhand
