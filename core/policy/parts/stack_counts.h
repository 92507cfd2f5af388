#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

// Under a stack policy a cache holds all that a smaller one holds. So each reference has a depth,
// or stack distance: the least size at which it hits.
using Depth = std::uint32_t;

// Turns the depths of references into every counter at every size up to a cap.
class StackCounts {
 public:
  StackCounts(PageId pages, Depth cap)
      : pages_(pages), cap_(cap), hits_(cap), fills_(cap), writeBacks_(cap) {}
  // For counts whose cap is their number of pages.
  void raisePageCount(PageId pages);

  // For each reference, call hitFrom() or fillFrom(), and then use().
  void hitFrom(PageId page, Depth depth) {
    hits_.addFrom(depth);
    if (!dirtyPages_.empty()) settle(page, depth);
  }
  // It misses at every size, and finds an empty frame from `size` up.
  void fillFrom(Depth size) { fills_.addFrom(size); }

  void use(Reference step) {
    if (dirtyFrom_.empty()) {
      if (!step.isWrite()) [[likely]]
        return;
      dirtyFrom_.assign(pages_, clean);
    }
    // No branch on the operation, which cannot be predicted.
    const Depth written = 0 - Depth{step.isWrite()};
    Depth& from = dirtyFrom_[step.page()];
    if ((from & written) == clean) [[unlikely]]
      dirtyPages_.push_back(step.page());
    from ^= (from ^ 1) & written;
  }

  // Caches smaller than the page's depth have evicted it, and wrote it back if it was dirty there.
  // Before clear() and counters(), each of the dirtyPages() must be settled.
  void settle(PageId page, Depth depth) {
    writeBacks_.addBetween(dirtyFrom_[page], depth);
    dirtyFrom_[page] = std::max(dirtyFrom_[page], depth);
  }
  std::span<const PageId> dirtyPages() const { return dirtyPages_; }

  // Also for a flush.
  void sync();
  // Forgets what the preload has counted.
  void clear();
  // For ascending sizes.
  std::vector<Counters> counters(const Trace& trace, std::span<const std::uint32_t> sizes) const;
  // From 0 frames up to the cap.
  std::vector<std::uint64_t> hitsBySize() const { return hits_.totals(); }

 private:
  static constexpr Depth clean = UINT32_MAX;

  class CountBySize {
   public:
    explicit CountBySize(Depth cap) : cap_(cap), changes_(std::size_t{cap} + 2) {}

    void addFrom(Depth size) { ++changes_[std::min(size, cap_ + 1)]; }
    void addBetween(Depth size, Depth end) {
      addFrom(size);
      --changes_[std::min(std::max(size, end), cap_ + 1)];
    }
    void clear() { std::ranges::fill(changes_, 0); }
    // Nothing may have been counted beyond the old cap.
    void raiseCap(Depth cap) {
      cap_ = cap;
      changes_.resize(std::size_t{cap} + 2);
    }
    std::uint64_t changeAt(Depth size) const { return changes_[size]; }
    std::vector<std::uint64_t> totals() const;

   private:
    Depth cap_;
    std::vector<std::uint64_t> changes_;
  };

  PageId pages_;
  Depth cap_;
  std::vector<Depth>
      dirtyFrom_;  // By page: the least size at which it is dirty. Empty until a write.
  std::vector<PageId> dirtyPages_;
  CountBySize hits_;
  CountBySize fills_;
  CountBySize writeBacks_;
};

}  // namespace clockhand
