#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/error.h"
#include "core/trace/limits.h"
#include "core/trace/step_follower.h"
#include "core/trace/trace.h"

namespace clockhand {

// The trace has more references than it may.
class TooManyReferences : public Error {
 public:
  explicit TooManyReferences(const std::string& message, bool located = false)
      : Error(message), located_(located) {}

  // Whether the message names the input, which the builder does not know.
  bool located() const { return located_; }

 private:
  bool located_;
};

// Interns pages and collects steps. A page must be added as a step as soon as it is interned,
// which keeps ids in the order of first mention. Throws an Error when a limit is crossed.
class TraceBuilder {
 public:
  explicit TraceBuilder(std::uint64_t maxReferences = defaultMaxReferences);
  ~TraceBuilder();

  PageId page(std::uint64_t number) {
    const auto index = static_cast<std::size_t>(number);
    if (number < direct_.size() && direct_[index] != noPage) return direct_[index];
    return page(PageKey{PageKey::Kind::number, number});
  }
  PageId page(std::string_view name);
  PageId page(const PageKey& key);

  // Sync and flush take no page.
  void add(Op op, PageId page = 0) {
    const Reference step(op, page);
    assert(!step.hasPage() || page < names_.size());
    if (!step.hasPage()) ++commands_;
    if (length_ == capacity_) grow();
    entries_[length_++] = step;
  }

  // The follower must outlive the builder.
  void handStepsTo(StepFollower* follower) { follower_ = follower; }

  // The pages come from addresses, whose offsets may be kept.
  void useAddresses(std::uint64_t pageSize, int base, bool keepOffsets);
  void useProgram(std::shared_ptr<const c::Recording> recording) {
    addresses_->recording = std::move(recording);
  }
  // Of the step that is added next. A step without one starts at its page's first byte.
  void noteAddress(std::uint64_t address) {
    if (!keepsOffsets_) return;
    addresses_->offsets.resize(length_);
    addresses_->offsets.push_back(static_cast<std::uint32_t>(address % addresses_->pageSize));
  }
  void noteAddresses(std::span<const std::uint64_t> addresses);  // Of the next steps.
  std::uint32_t offsetAt(Position step) const {
    return keepsOffsets_ && step < addresses_->offsets.size() ? addresses_->offsets[step] : 0;
  }

  // The same as add(Op::read, page(number)) for each.
  void addReads(std::span<const std::uint64_t> numbers);

  // Lets `count` references pass the limit until keepOnly() has had the chance to drop them.
  void allowExtra(std::uint64_t count) { extra_ = count; }
  // The next two take no time if they change nothing. Otherwise no step may be added afterwards.
  // Drops all but `count` references from `first` on, with the pages that only the others mention.
  // There must be no sync or flush.
  void keepOnly(Position first, Position count);
  // Puts reads of these pages before all other steps.
  void prependReads(std::span<const std::uint64_t> numbers);

  Position length() const { return length_; }
  Reference step(Position at) const { return entries_[at]; }
  const PageNames& names() const { return names_; }
  std::uint64_t referencesLeft() const {
    return maxReferences_ - std::min(maxReferences_, length_ - commands_);
  }
  // "over the limit of ...", to the end of the sentence.
  std::string limitText() const;
  void showPagesInHexadecimal() { names_.setHexadecimal(true); }
  void notePrecedingByteOrderMark() { names_.setFollowByteOrderMark(); }

  // Ends the builder's use. With a `start`, the steps stand for that table.
  TracePtr finish(std::shared_ptr<const Start> start = nullptr);

 private:
  struct Tables;
  PageId& slotOfNumber(std::uint64_t number);
  void grow();
  void allocateMore();
  void handOver();
  void dismissFollower();
  void renumber(std::span<const Reference> steps);
  void finishAddresses();
  [[noreturn]] void failAtLimit() const;

  std::uint64_t maxReferences_;
  std::uint64_t commands_ = 0;
  std::uint64_t extra_ = 0;
  LargeArray<Reference> entries_;
  Position length_ = 0;
  Position allocated_ = 0;
  Position capacity_ = 0;  // At this length it is time to allocate more, or to hand over.
  StepFollower* follower_ = nullptr;

  PageNames names_;
  std::shared_ptr<Addresses> addresses_;
  bool keepsOffsets_ = false;
  std::vector<PageId> direct_;  // Small numbers need no hashing.
  std::unique_ptr<Tables> tables_;
};

}  // namespace clockhand
