// LRU with n frames holds the n most recently used pages. So a reference to the page at depth d
// of the recency stack hits at every size from d up, and each reference adds 1 to a range of sizes.
//
// Only depths up to the largest size matter. Time therefore runs in a window of a few times that
// size, which stays in the processor's cache. When it is used up, the pages within that depth move
// to its start, and all others get time 0, which is deeper than any size.

#include "core/policy/parts/stack_distance.h"

#include <algorithm>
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
  explicit Superseded(std::size_t times)
      : words_(std::bit_ceil((times + 63) / 64)), counts_(2 * words_.size()) {}

  // The marks after `time`. With `mark`, `time` is marked on the way.
  template <bool mark>
  Position after(Position time) {
    std::uint64_t& word = words_[time / 64];
    Position later = countBits(word >> time % 64 >> 1);
    if (mark) word |= std::uint64_t{1} << time % 64;
    Position* counts = counts_.data();
    for (std::size_t node = words_.size() + time / 64; node > 1; node /= 2) {
      later += counts[node ^ 1] & static_cast<Position>(node % 2 - 1);  // A sibling to the right.
      if (mark) ++counts[node];
    }
    return later;
  }

  void clear() {
    std::ranges::fill(words_, 0);
    std::ranges::fill(counts_, 0);
  }

 private:
  std::vector<std::uint64_t> words_;
  std::vector<Position> counts_;  // A binary tree over the words.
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

std::vector<std::uint64_t> lruHitsAtEverySize(const Trace& trace, Progress& progress) {
  return countsOf(trace, trace.pageCount(), progress).hitsBySize();
}

Shortcuts lruShortcuts(const PolicySpec&, const Trace&) {
  return {.passes = {{.count = lruAtAllSizes, .costOfPass = 4}},
          .ignoresRepeats = true,
          .isStack = true};
}

}  // namespace clockhand
