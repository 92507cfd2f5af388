// LRU with n frames holds the n most recently used pages. So a reference to the page at depth d
// of the recency stack hits at every size from d up, and each reference adds 1 to a range of sizes.
//
// Only depths up to the largest size matter. Time therefore runs in a window of a few times that
// size, which stays in the processor's cache. When it is used up, the pages within that depth move
// to its start, and all others get time 0, which is deeper than any size.

#include "core/policy/parts/stack_distance.h"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "core/policy/parts/one_pass.h"
#include "core/policy/parts/stack_counts.h"

namespace clockhand {
namespace {

// Where the processor's own count is not part of the portable target, std::popcount is a call.
Position countBits(std::uint64_t word) {
  word -= word >> 1 & 0x5555555555555555;
  word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
  word = (word + (word >> 4)) & 0x0f0f0f0f0f0f0f0f;
  return static_cast<Position>(word * 0x0101010101010101 >> 56);
}

// Which references have been superseded by a later one to the same page. A page's depth is the
// number of references since its last that are not.
class Superseded {
 public:
  explicit Superseded(std::size_t times) : words_((times + 63) / 64) {
    for (std::size_t nodes = words_.size(); nodes > 1;) {
      nodes = (nodes + fanOut - 1) / fanOut;
      levelStarts_[levels_++] = families_.size();
      families_.resize(families_.size() + nodes);
    }
  }

  // The marks after `time`. With `mark`, `time` is marked on the way.
  template <bool mark>
  Position after(Position time) {
    std::uint64_t& word = words_[time / 64];
    Position later = countBits(word >> time % 64 >> 1);
    if (mark) word |= std::uint64_t{1} << time % 64;
    for (std::size_t level = 0, node = time / 64; level < levels_; ++level, node /= fanOut) {
      Family& family = families_[levelStarts_[level] + node / fanOut];
      later += family[node % fanOut];
      if (!mark) continue;
      const Family added = earlierSiblings[node % fanOut];
      for (std::size_t sibling = 0; sibling < fanOut; ++sibling) family[sibling] += added[sibling];
    }
    return later;
  }

  void clear() {
    std::ranges::fill(words_, 0);
    std::ranges::fill(families_, Family());
  }

 private:
  static constexpr std::size_t fanOut = 8;
  // For each child of a node, the marks below its later siblings. One vector addition updates all.
  using Family = std::array<Position, fanOut>;
  static constexpr std::array<Family, fanOut> earlierSiblings = [] {
    std::array<Family, fanOut> ones{};
    for (std::size_t child = 0; child < fanOut; ++child) std::fill_n(ones[child].begin(), child, 1);
    return ones;
  }();

  std::vector<std::uint64_t> words_;
  std::vector<Family> families_;  // A tree over the words, level by level from the lowest.
  std::array<std::size_t, 10> levelStarts_{};
  std::size_t levels_ = 0;
};

class LruStack {
 public:
  LruStack(const Trace& trace, Depth largest)
      : cap_(std::min(largest, trace.pageCount())),
        pageAt_(std::min(std::bit_ceil(std::size_t{cap_} * 6 + 2),
                         trace.preload().size() + trace.length() + 1)),
        superseded_(pageAt_.size()),
        lastUse_(trace.pageCount()),
        counts_(trace, cap_) {}

  void run(std::span<const Reference> steps) {
    for (const Reference step : steps) {
      if (step.hasPage()) [[likely]] {
        reference(step);
        continue;
      }
      counts_.sync();
      if (step.op() == Op::flush) {
        flushedAt_ = now_;
        height_ = 0;
      }
    }
  }

  StackCounts& settledCounts() {
    for (const PageId page : counts_.dirtyPages()) {
      counts_.settle(page, now_ + 1 - lastUse_[page] - superseded_.after<false>(lastUse_[page]));
    }
    return counts_;
  }

 private:
  void reference(Reference step) {
    const PageId page = step.page();
    if (now_ + 1 == pageAt_.size()) [[unlikely]]
      rewind();
    const Position last = std::exchange(lastUse_[page], ++now_);
    pageAt_[now_] = page;
    // Once every size is full, a new or flushed page is simply one that lies too deep.
    if (height_ == cap_ || last > flushedAt_) {
      counts_.hitFrom(page, now_ - last - superseded_.after<true>(last));
    } else {
      counts_.fillFrom(++height_);
    }
    counts_.use(step);
  }

  void rewind() {
    for (Position time = 1; time <= now_; ++time) lastUse_[pageAt_[time]] = 0;
    // From the top of the stack down. The pages gather at the end of the window, behind `time`.
    const auto kept = std::span(pageAt_).last(height_);
    for (Position time = now_, place = height_; place > 0; --time) {
      const PageId page = pageAt_[time];
      if (lastUse_[page] != 0) continue;
      lastUse_[page] = place;
      kept[--place] = page;
    }
    std::ranges::copy(kept, pageAt_.begin() + 1);
    superseded_.clear();
    now_ = height_;
    flushedAt_ = 0;
  }

  Depth cap_;
  std::vector<PageId> pageAt_;  // By time: the window.
  Superseded superseded_;
  Position now_ = 0;  // The time of the last reference; times count from 1.
  Position flushedAt_ = 0;
  Depth height_ = 0;  // Different pages since the flush, up to the cap.
  std::vector<Position> lastUse_;
  StackCounts counts_;
};

StackCounts countsOf(const Trace& trace, Depth largest, const Progress& progress) {
  LruStack stack(trace, largest);
  stack.run(trace.preload());
  stack.settledCounts().clear();
  runSteps(stack, trace, progress);
  return std::move(stack.settledCounts());
}

}  // namespace

std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress) {
  return countsOf(trace, sizes.back(), progress).counters(sizes);
}

StackCounts lruCountsOf(const Trace& trace, const Progress& progress) {
  return countsOf(trace, trace.pageCount(), progress);
}

FastPaths lruFastPaths(const PolicySpec&, const Trace&) {
  return {.passes = {{.count = lruAtAllSizes, .costOfPass = 4, .takesTable = true}},
          .ignoresRepeats = true,
          .isStack = true};
}

}  // namespace clockhand
