#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "core/trace/limits.h"
#include "core/trace/trace.h"

namespace clockhand {

// Interns pages and collects steps. A page must be added as a step as soon as it is interned,
// which keeps ids in the order of first mention. Throws an Error when a limit is crossed.
class TraceBuilder {
 public:
  explicit TraceBuilder(std::uint64_t maxReferences = defaultMaxReferences);
  ~TraceBuilder();

  PageId page(std::uint64_t number) {
    if (number < direct_.size() && direct_[number] != noPage) return direct_[number];
    return page(PageKey{PageKey::Kind::number, number});
  }
  PageId page(std::string_view name) { return page(PageKey{PageKey::Kind::name, 0, name}); }
  PageId page(const PageKey& key);

  // Sync and flush take no page.
  void add(Op op, PageId page = 0) {
    if (length_ == capacity_) grow();
    entries_[length_++] = Reference(op, page);
  }

  Position length() const { return length_; }
  void showPagesInHexadecimal() { names_.setHexadecimal(true); }

  // Ends the builder's use.
  TracePtr finish();

 private:
  struct Tables;
  void grow();

  std::uint64_t maxReferences_;
  LargeArray<Reference> entries_;
  Position length_ = 0;
  Position capacity_ = 0;
  PageNames names_;
  std::vector<PageId> direct_;  // Small numbers need no hashing.
  std::unique_ptr<Tables> tables_;
};

}  // namespace clockhand
