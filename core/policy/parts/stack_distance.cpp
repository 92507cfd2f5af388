// LRU with n frames holds the n most recently used pages. So a reference to the page at depth d
// of the recency stack hits at every size from d up, and each reference adds 1 to a range of sizes.
//
// Only depths up to the largest size matter. Time therefore runs in a window of a few times that
// size, which stays in the processor's cache. When it is used up, the pages within that depth move
// to its start, and all others get time 0, which is deeper than any size.

#include "core/policy/parts/stack_distance.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace clockhand {
namespace {

using Depth = std::uint32_t;
constexpr Depth clean = UINT32_MAX;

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

// A count for every size up to a cap.
class CountBySize {
 public:
  explicit CountBySize(Depth cap) : cap_(cap), changes_(std::size_t{cap} + 2) {}

  void addFrom(Depth size) { ++changes_[std::min(size, cap_ + 1)]; }
  void addBetween(Depth size, Depth end) {
    addFrom(size);
    --changes_[std::min(std::max(size, end), cap_ + 1)];
  }
  void clear() { std::ranges::fill(changes_, 0); }

  std::vector<std::uint64_t> totals() const {
    std::vector<std::uint64_t> sums(changes_.size());
    std::partial_sum(changes_.begin(), changes_.end(), sums.begin());
    return sums;
  }

 private:
  Depth cap_;
  std::vector<std::uint64_t> changes_;
};

class Stack {
 public:
  Stack(const Trace& trace, Depth largest)
      : cap_(std::min(largest, trace.pageCount())),
        pageAt_(std::min(std::bit_ceil(std::size_t{cap_} * 6 + 2),
                         trace.preload().size() + trace.length() + 1)),
        superseded_(pageAt_.size()),
        lastUse_(trace.pageCount()),
        dirtyFrom_(trace.pageCount(), clean),
        hits_(cap_),
        fills_(cap_),
        writeBacks_(cap_) {}

  void step(Reference step) {
    if (step.hasPage()) {
      reference(step);
      return;
    }
    // Wherever a page was dirty it has been written back by now: at its eviction, or here.
    for (const PageId page : dirtyPages_)
      writeBacks_.addFrom(std::exchange(dirtyFrom_[page], clean));
    dirtyPages_.clear();
    if (step.op() == Op::flush) {
      flushedAt_ = now_;
      height_ = 0;
    }
  }

  void beginCounting() {
    settleEvictedPages();
    for (CountBySize* count : {&hits_, &fills_, &writeBacks_}) count->clear();
    coldMisses_ = 0;
  }

  std::vector<Counters> finish(std::uint64_t references, std::span<const std::uint32_t> sizes) {
    settleEvictedPages();
    const auto hits = hits_.totals();
    const auto fills = fills_.totals();
    const auto writeBacks = writeBacks_.totals();
    std::vector<Counters> results;
    for (const std::uint32_t frames : sizes) {
      const Depth size = std::min(frames, cap_);
      const std::uint64_t evictions = size == 0 ? 0 : references - hits[size] - fills[size];
      results.push_back({references, hits[size], coldMisses_, evictions, writeBacks[size]});
    }
    return results;
  }

 private:
  void reference(Reference step) {
    const PageId page = step.page();
    if (now_ + 1 == pageAt_.size()) [[unlikely]]
      rewind();
    const Position last = std::exchange(lastUse_[page], ++now_);
    pageAt_[now_] = page;
    coldMisses_ += page >= pagesSeen_ ? 1 : 0;
    pagesSeen_ = std::max(pagesSeen_, page + 1);
    // Once every size is full, a new or flushed page is simply one that lies too deep.
    if (height_ == cap_ || last > flushedAt_) {
      const Depth depth = now_ - last - superseded_.after<true>(last);
      hits_.addFrom(depth);
      if (!dirtyPages_.empty()) settle(page, depth);
    } else {
      fills_.addFrom(++height_);
    }
    if (step.isWrite() && std::exchange(dirtyFrom_[page], 1) == clean) dirtyPages_.push_back(page);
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

  // Caches smaller than the page's depth have evicted it, and wrote it back if it was dirty there.
  void settle(PageId page, Depth depth) {
    writeBacks_.addBetween(dirtyFrom_[page], depth);
    dirtyFrom_[page] = std::max(dirtyFrom_[page], depth);
  }

  void settleEvictedPages() {
    for (const PageId page : dirtyPages_) {
      settle(page, now_ + 1 - lastUse_[page] - superseded_.after<false>(lastUse_[page]));
    }
  }

  Depth cap_;
  std::vector<PageId> pageAt_;  // By time: the window.
  Superseded superseded_;
  Position now_ = 0;  // The time of the last reference; times count from 1.
  Position flushedAt_ = 0;
  Depth height_ = 0;  // Different pages since the flush, up to the cap.
  PageId pagesSeen_ = 0;
  std::vector<Position> lastUse_;
  std::vector<Depth> dirtyFrom_;  // The least size at which the page is dirty.
  std::vector<PageId> dirtyPages_;
  CountBySize hits_;
  CountBySize fills_;  // Misses that found an empty frame.
  CountBySize writeBacks_;
  std::uint64_t coldMisses_ = 0;
};

}  // namespace

std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress) {
  Stack stack(trace, sizes.back());
  for (const Reference step : trace.preload()) stack.step(step);
  stack.beginCounting();
  std::size_t done = 0;
  for (const Reference step : trace.steps()) {
    if (done++ % 65'536 == 0) progress.stopIfCancelled();
    stack.step(step);
  }
  return stack.finish(trace.referenceCount(), sizes);
}

}  // namespace clockhand
