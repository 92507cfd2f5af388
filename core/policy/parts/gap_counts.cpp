// A cache of variable size holds exactly the pages that were used since some time. So its counts
// follow from the gaps between the uses of each page, and it needs no frames.

#include "core/policy/parts/gap_counts.h"

#include <algorithm>
#include <array>
#include <utility>

#include "core/base/lists.h"
#include "core/policy/parts/one_pass.h"

namespace clockhand {
namespace {

// Gives `see` the time of each reference, from 1, and that of its page's last use, or 0.
struct UseWalk {
  void run(std::span<const Reference> steps, const auto& see) {
    for (const Reference step : steps) {
      if (!step.hasPage()) continue;
      ++now;
      see(now, std::exchange(lastUse[step.page()], now));
    }
  }

  std::vector<Position> lastUse;
  Position now = 0;
};

// A reference hits if its gap is at most the window. Each use keeps its page for the window's
// length, or until the next use.
class WindowCounts {
 public:
  WindowCounts(const Trace& trace, std::span<const std::uint32_t> windows)
      : windows_(windows),
        walk_{std::vector<Position>(trace.pageCount())},
        longGaps_(windows.size() + 1) {}

  void run(std::span<const Reference> steps) {
    walk_.run(steps, [this](Position now, Position last) {
      if (last == 0) return;
      if (now - last < shortGaps_.size()) {
        ++shortGaps_[now - last];
      } else {
        add(longGaps_, now - last, 1);
      }
    });
  }

  void finish(std::span<Counters> results) {
    for (Position gap = 1; gap < shortGaps_.size(); ++gap) add(longGaps_, gap, shortGaps_[gap]);
    std::vector<Gaps> ends(longGaps_.size());  // From each page's last use to the end.
    for (const Position last : walk_.lastUse) add(ends, walk_.now + 1 - last, 1);
    Gaps within;
    std::uint64_t heldAtEnd = 0;
    for (std::size_t index = 0; index < windows_.size(); ++index) {
      within = {within.count + longGaps_[index].count + ends[index].count,
                within.sum + longGaps_[index].sum + ends[index].sum};
      heldAtEnd += ends[index].count;
      Counters& counters = results[index];
      counters.hits = within.count - heldAtEnd;
      counters.evictions = counters.misses() - heldAtEnd;
      counters.residentSum = within.sum + (counters.references - within.count) * windows_[index];
    }
  }

 private:
  struct Gaps {
    std::uint64_t count = 0;
    std::uint64_t sum = 0;
  };

  // By the first window that covers it.
  void add(std::vector<Gaps>& byWindow, Position gap, std::uint64_t count) const {
    Gaps& gaps = byWindow[std::ranges::lower_bound(windows_, gap) - windows_.begin()];
    gaps = {gaps.count + count, gaps.sum + count * gap};
  }

  std::span<const std::uint32_t> windows_;
  UseWalk walk_;
  std::vector<std::uint32_t> shortGaps_ = std::vector<std::uint32_t>(1 << 17);  // By their length.
  std::vector<Gaps> longGaps_;
};

std::vector<Counters> workingSetAtWindows(const Trace& trace,
                                          std::span<const std::uint32_t> windows,
                                          Progress& progress) {
  std::vector<Counters> results(windows.size(), countersWithNoFrames(trace));
  WindowCounts counts(trace, windows);
  runSteps(counts, trace, progress);
  counts.finish(results);
  return results;
}

// A few thresholds side by side, with no branch, so that the compiler makes vector code.
class ThresholdLanes {
 public:
  static constexpr std::size_t width = 8;

  ThresholdLanes(const Trace& trace, std::span<const std::uint32_t> thresholds)
      : walk_{std::vector<Position>(trace.pageCount())} {
    std::ranges::copy(thresholds, thresholds_.begin());
    state_.keptFrom.fill(1);
    state_.lastMiss.fill(1);
  }

  void run(std::span<const Reference> steps) {
    State state = state_;
    const ByLane thresholds = thresholds_;
    walk_.run(steps, [&](Position now, Position last) {
      for (std::size_t lane = 0; lane < width; ++lane) {
        const Position misses = 0 - Position{last < state.keptFrom[lane]};  // Every bit, or none.
        const Position shrinks =
            misses & (0 - Position{now - state.lastMiss[lane] > thresholds[lane]});
        const Position used = state.usedSinceMiss[lane];
        state.keptFrom[lane] ^= (state.keptFrom[lane] ^ state.lastMiss[lane]) & shrinks;
        state.held[lane] = (state.held[lane] ^ ((state.held[lane] ^ used) & shrinks)) - misses;
        state.usedSinceMiss[lane] =
            ((used + Position{last < state.lastMiss[lane]}) & ~misses) - misses;
        state.lastMiss[lane] ^= (state.lastMiss[lane] ^ now) & misses;
        state.misses[lane] -= misses;
      }
      for (std::size_t lane = 0; lane < width; ++lane) state.residentSum[lane] += state.held[lane];
    });
    state_ = state;
  }

  void finish(std::span<Counters> results) const {
    for (std::size_t lane = 0; lane < results.size(); ++lane) {
      results[lane].hits = results[lane].references - state_.misses[lane];
      results[lane].evictions = state_.misses[lane] - state_.held[lane];
      results[lane].residentSum = state_.residentSum[lane];
    }
  }

 private:
  using ByLane = std::array<Position, width>;
  struct State {
    ByLane keptFrom;  // The cache holds the pages that were used at this time or later.
    ByLane lastMiss;
    ByLane usedSinceMiss;  // Different pages.
    ByLane held;
    ByLane misses;
    std::array<std::uint64_t, width> residentSum;
  };

  UseWalk walk_;
  ByLane thresholds_{};
  State state_{};
};

std::vector<Counters> faultFrequencyAtThresholds(const Trace& trace,
                                                 std::span<const std::uint32_t> thresholds,
                                                 Progress& progress) {
  std::vector<Counters> results(thresholds.size(), countersWithNoFrames(trace));
  for (std::size_t first = 0; first < thresholds.size(); first += ThresholdLanes::width) {
    const std::size_t count = std::min(ThresholdLanes::width, thresholds.size() - first);
    ThresholdLanes lanes(trace, thresholds.subspan(first, count));
    runSteps(lanes, trace, progress);
    lanes.finish(std::span(results).subspan(first, count));
  }
  return results;
}

bool isPlainRun(const Trace& trace) {
  return trace.preload().empty() && (trace.referenceCount() == trace.length() ||
                                     !contains(trace.steps(), Op::flush, &Reference::op));
}

}  // namespace

FastPaths workingSetFastPaths(const PolicySpec&, const Trace& trace) {
  return {.overOption = isPlainRun(trace) ? workingSetAtWindows : nullptr};
}

FastPaths faultFrequencyFastPaths(const PolicySpec&, const Trace& trace) {
  return {.overOption = isPlainRun(trace) ? faultFrequencyAtThresholds : nullptr};
}

}  // namespace clockhand
