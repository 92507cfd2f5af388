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
#include "core/policy/parts/superseded.h"

namespace clockhand {

class LruStack {
 public:
  LruStack(PageId pages, Depth largest, std::size_t mostSteps)
      : cap_(std::min(largest, pages)),
        pageAt_(std::min(windowFor(cap_), mostSteps + 1)),
        superseded_(pageAt_.size() - 1),
        lastUse_(pages),
        counts_(pages, cap_) {}

  // For a stack that holds every page.
  void raisePageCount(PageId pages) {
    if (windowFor(pages) > pageAt_.size()) {
      rewind();
      pageAt_.resize(windowFor(pages));
      superseded_ = Superseded(pageAt_.size() - 1);
    }
    cap_ = pages;
    lastUse_.resize(pages);
    counts_.raisePageCount(pages);
  }

  [[gnu::flatten]] void run(std::span<const Reference> steps) {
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
  static std::size_t windowFor(Depth cap) { return std::bit_ceil(std::size_t{cap} * 6 + 2); }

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

  [[gnu::noinline]] void rewind() {
    // First every page's last use gathers at the start of the window, with no branch.
    Position pages = 0;
    for (Position time = 1; time <= now_; ++time) {
      const PageId page = pageAt_[pages + 1] = pageAt_[time];
      pages += lastUse_[page] == time ? 1 : 0;
    }
    const Position tooDeep = pages - height_;
    for (Position time = 1; time <= pages; ++time) {
      const Position place = time - std::min(time, tooDeep);
      lastUse_[pageAt_[place] = pageAt_[time]] = place;
    }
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

namespace {

StackCounts countsOf(const Trace& trace, Depth largest, const Progress& progress) {
  LruStack stack(trace.pageCount(), largest, trace.preload().size() + trace.length());
  stack.run(trace.preload());
  stack.settledCounts().clear();
  runSteps(stack, trace, progress);
  return std::move(stack.settledCounts());
}

}  // namespace

std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress) {
  return countsOf(trace, sizes.back(), progress).counters(trace, sizes);
}

StackCounts lruCountsOf(const Trace& trace, const Progress& progress) {
  return countsOf(trace, trace.pageCount(), progress);
}

EarlyLruCounts::EarlyLruCounts() : stack_(std::make_unique<LruStack>(0, 0, 1)) {}
EarlyLruCounts::~EarlyLruCounts() = default;

// With more pages, to grow the tables again and again takes longer than to wait for the trace.
bool EarlyLruCounts::wants(PageId pages) const {
  return pages <= 1 << 18;
}

void EarlyLruCounts::consume(std::span<const Reference> steps, PageId pages) {
  stack_->raisePageCount(pages);
  stack_->run(steps);
}

std::shared_ptr<const StackCounts> EarlyLruCounts::takeCountsOf(const Trace& trace) {
  const std::unique_ptr<LruStack> stack = std::move(stack_);
  return hasConsumed(trace) ? std::make_shared<StackCounts>(std::move(stack->settledCounts()))
                            : nullptr;
}

FastPaths lruFastPaths(const PolicySpec&, const Trace&) {
  return {.passes = {{.count = lruAtAllSizes, .costOfPass = 4, .takesTable = true}},
          .ignoresRepeats = true,
          .isStack = true};
}

}  // namespace clockhand
