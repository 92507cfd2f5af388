#include "core/policy/parts/stack_counts.h"

#include <numeric>
#include <utility>

#include "core/policy/parts/one_pass.h"

namespace clockhand {

void StackCounts::raisePageCount(PageId pages) {
  pages_ = cap_ = pages;
  if (!dirtyFrom_.empty()) dirtyFrom_.resize(pages, clean);
  for (CountBySize* count : {&hits_, &fills_, &writeBacks_}) count->raiseCap(pages);
}

// Wherever a page was dirty it has been written back by now: at its eviction, or here.
void StackCounts::sync() {
  for (const PageId page : dirtyPages_) writeBacks_.addFrom(std::exchange(dirtyFrom_[page], clean));
  dirtyPages_.clear();
}

void StackCounts::clear() {
  for (CountBySize* count : {&hits_, &fills_, &writeBacks_}) count->clear();
}

std::vector<Counters> StackCounts::counters(const Trace& trace,
                                            std::span<const std::uint32_t> sizes) const {
  std::vector<Counters> results(sizes.size(), countersWithNoFrames(trace));
  std::uint64_t hits = 0;
  std::uint64_t fills = 0;
  std::uint64_t writeBacks = 0;
  for (Depth next = 0, i = 0; i < sizes.size(); ++i) {
    const Depth size = std::min(sizes[i], cap_);
    for (; next <= size; ++next) {
      hits += hits_.changeAt(next);
      fills += fills_.changeAt(next);
      writeBacks += writeBacks_.changeAt(next);
    }
    if (size == 0) continue;
    results[i].hits = hits;
    results[i].evictions = results[i].misses() - fills;
    results[i].writeBacks = writeBacks;
  }
  return results;
}

std::vector<std::uint64_t> StackCounts::CountBySize::totals() const {
  std::vector<std::uint64_t> sums(std::size_t{cap_} + 1);
  std::partial_sum(changes_.begin(), changes_.end() - 1, sums.begin());
  return sums;
}

}  // namespace clockhand
