#pragma once

#include <cassert>
#include <cstdint>
#include <vector>

#include "core/trace/reference.h"

namespace clockhand {

// How a program keeps the dirty bit.
enum class DirtyRule : std::uint8_t {
  right,
  lostOnHit,        // A read that hits clears it.
  keptForNextPage,  // A page takes it over from the victim.
  notSetOnHit,
  notSetOnLoad,
};

// Follows a cache from outside, and counts its write-backs under such a rule.
// Invariant: `dirtyCount_` pages are dirty, and each of them is in `touched_`.
class DirtyBits {
 public:
  DirtyBits(DirtyRule rule, PageId pageCount) : rule_(rule), dirty_(pageCount) {}

  void hit(Reference step) {
    if (rule_ == DirtyRule::lostOnHit) set(step.page(), false);
    if (step.isWrite() && rule_ != DirtyRule::notSetOnHit) set(step.page(), true);
  }

  // `victim` may be noPage.
  void load(Reference step, PageId victim) {
    const bool written = victim != noPage && dirty_[victim];
    if (written) set(victim, false);
    writeBacks_ += written ? 1 : 0;
    set(step.page(), (step.isWrite() && rule_ != DirtyRule::notSetOnLoad) ||
                         (written && rule_ == DirtyRule::keptForNextPage));
  }

  void sync() {
    writeBacks_ += dirtyCount_;
    dirtyCount_ = 0;
    for (const PageId page : touched_) dirty_[page] = false;
    touched_.clear();
  }

  std::uint64_t writeBacks() const { return writeBacks_; }
  std::uint64_t dirtyCount() const { return dirtyCount_; }

 private:
  void set(PageId page, bool dirty) {
    if (dirty_[page] == dirty) return;
    dirty_[page] = dirty;
    dirtyCount_ = dirty ? dirtyCount_ + 1 : dirtyCount_ - 1;
    if (dirty) touched_.push_back(page);
    assert(dirtyCount_ <= touched_.size());
  }

  DirtyRule rule_;
  std::vector<bool> dirty_;
  std::vector<PageId> touched_;  // Dirtied since the last sync, so that sync() need not scan all.
  std::uint64_t dirtyCount_ = 0;
  std::uint64_t writeBacks_ = 0;
};

}  // namespace clockhand
