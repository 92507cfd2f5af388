#include "core/trace/trace_builder.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <new>
#include <string>
#include <utility>

#include <fmt/format.h>

#include "core/base/builtins.h"
#include "core/base/error.h"
#include "core/base/flat_map.h"
#include "core/base/text.h"
#include "core/system/large_vector.h"

namespace clockhand {
namespace {

// Numbers below this index a table. It grows beyond only in step with the pages.
constexpr std::uint64_t alwaysDirect = 1 << 20;
constexpr std::uint64_t mostUncountedSteps = 100'000'000;
// Enough steps to be worth waking a follower. A longer trace wakes it less often.
constexpr Position followedAtOnce = 1 << 18;

PageId& slotOf(FlatMap<std::uint64_t, PageId>& table, std::uint64_t key) {
  return table.try_emplace(key, noPage).first->second;
}

PageId& slotOf(StringMap<PageId>& table, std::string_view name) {
  const auto known = table.find(name);
  return (known != table.end() ? known : table.emplace(name, noPage).first)->second;
}

// A different number for each name of one to seven bytes: most words, and quicker to look up.
std::uint64_t packed(std::string_view name) {
  const std::size_t size = name.size();
  const auto byte = [&](std::size_t at) {
    return std::uint64_t{static_cast<unsigned char>(name[at])};
  };
  const auto four = [&](std::size_t at) {
    return (byte(at) | byte(at + 1) << 8 | byte(at + 2) << 16 | byte(at + 3) << 24) << 8 * at;
  };
  const std::uint64_t bytes =
      size < 4 ? byte(0) | byte(size / 2) << 8 | byte(size - 1) << 16 : four(0) | four(size - 4);
  return bytes | std::uint64_t{size} << 56;
}

}  // namespace

struct TraceBuilder::Tables {
  FlatMap<std::uint64_t, PageId> numbers;
  FlatMap<std::uint64_t, PageId> negatives;
  FlatMap<std::uint64_t, PageId> shortNames;
  StringMap<PageId> names;
};

TraceBuilder::TraceBuilder(std::uint64_t maxReferences)
    : maxReferences_(std::min(maxReferences, highestMaxReferences)),
      tables_(std::make_unique<Tables>()) {}

TraceBuilder::~TraceBuilder() {
  dismissFollower();
}

PageId TraceBuilder::page(std::string_view name) {
  const bool isShort = !name.empty() && name.size() < 8;
  PageId& id = isShort ? slotOf(tables_->shortNames, packed(name)) : slotOf(tables_->names, name);
  if (id == noPage) id = names_.add(nameKey(name));
  return id;
}

PageId TraceBuilder::page(const PageKey& key) {
  if (key.kind == PageKey::Kind::name) return page(key.name);
  PageId& id = key.kind == PageKey::Kind::negative ? slotOf(tables_->negatives, key.magnitude)
                                                   : slotOfNumber(key.magnitude);
  if (id == noPage) id = names_.add(key);
  return id;
}

PageId& TraceBuilder::slotOfNumber(std::uint64_t number) {
  const auto index = static_cast<std::size_t>(number);  // It is used only where it fits.
  if (number >= direct_.size()) {
    const std::uint64_t reach = std::max(alwaysDirect, 4 * std::uint64_t{names_.size()});
    if (number >= reach) return slotOf(tables_->numbers, number);
    resizeLarge(direct_, std::bit_ceil(index + 1), noPage);
  }
  // It may have been met before the direct table reached it.
  if (number >= alwaysDirect && direct_[index] == noPage) {
    const auto hashed = tables_->numbers.find(number);
    if (hashed != tables_->numbers.end()) direct_[index] = hashed->second;
  }
  return direct_[index];
}

void TraceBuilder::addReads(std::span<const std::uint64_t> numbers) {
  while (!numbers.empty()) {
    if (length_ == capacity_) grow();
    const std::size_t count = std::min<std::size_t>(numbers.size(), capacity_ - length_);
    // Asking for all the ids first lets their cache misses overlap.
    for (const std::uint64_t number : numbers.first(count)) {
      if (number < direct_.size()) prefetchAt(direct_.data() + number);
    }
    Reference* entry = entries_.data() + length_;
    for (const std::uint64_t number : numbers.first(count)) {
      *entry++ = Reference(Op::read, page(number));
    }
    length_ += static_cast<Position>(count);
    numbers = numbers.subspan(count);
  }
}

void TraceBuilder::keepOnly(Position first, Position count) {
  assert(commands_ == 0 && std::uint64_t{first} + count <= length_);
  if (count == length_) return;
  dismissFollower();
  renumber({entries_.data() + first, count});
}

void TraceBuilder::prependReads(std::span<const std::uint64_t> numbers) {
  if (numbers.empty()) return;
  dismissFollower();
  addReads(numbers);
  const std::span steps(entries_.data(), length_);
  std::ranges::rotate(steps, steps.last(numbers.size()).begin());
  renumber(steps);
}

// Makes these entries the whole trace, with ids in the order of first mention.
void TraceBuilder::renumber(std::span<const Reference> steps) {
  tables_.reset();
  direct_ = std::vector<PageId>();
  PageNames kept;
  std::vector<PageId> renumbered(names_.size(), noPage);
  Reference* entry = entries_.data();
  for (Reference step : steps) {
    if (step.hasPage()) {
      PageId& page = renumbered[step.page()];
      if (page == noPage) [[unlikely]]
        page = kept.add(names_.key(step.page()));
      step = Reference(step.op(), page);
    }
    *entry++ = step;
  }
  kept.setHexadecimal(names_.hexadecimal());
  names_ = std::move(kept);
  length_ = static_cast<Position>(steps.size());
}

std::string TraceBuilder::limitText() const {
  return fmt::format("over the limit of {}; --max-references changes it.",
                     counted(maxReferences_, "reference"));
}

void TraceBuilder::failAtLimit() const {
  throw TooManyReferences("The trace is " + limitText());
}

void TraceBuilder::grow() {
  if (length_ == allocated_) {
    if (follower_) follower_->catchUp();
    allocateMore();
  }
  const Position batch = std::max(followedAtOnce, length_ / 16);
  capacity_ = follower_ ? length_ + std::min(allocated_ - length_, batch) : allocated_;
  if (follower_) handOver();
}

void TraceBuilder::handOver() {
  if (length_ < followedAtOnce) return;
  follower_->follow({entries_.data(), length_}, names_.size());
}

void TraceBuilder::dismissFollower() {
  if (follower_) std::exchange(follower_, nullptr)->catchUp();
}

void TraceBuilder::allocateMore() {
  // Syncs and flushes do not count toward the limit on references, so they have a cap of their own.
  const std::uint64_t uncounted = std::min(commands_ + extra_, mostUncountedSteps);
  const std::uint64_t most = maxReferences_ + uncounted;
  if (length_ >= most) failAtLimit();
  // Room that is never written costs nothing, while a block that moves is faulted in again.
  const auto growTo = [&](std::uint64_t wanted) {
    entries_.resize(std::min(wanted, most));
    allocated_ = static_cast<Position>(std::min(wanted, most));
  };
  const std::uint64_t present = allocated_;
  try {
    growTo(present < (1 << 16) ? present * 16 + 4096
                               : std::max<std::uint64_t>(present * 10, 12 << 20));
  } catch (const std::bad_alloc&) {
    growTo(present * 3 / 2 + 4096);  // Address space may be limited too.
  }
}

TracePtr TraceBuilder::finish(std::shared_ptr<const Start> start) {
  if (length_ - commands_ > maxReferences_) failAtLimit();
  StepFollower* const follower = follower_;
  if (follower) handOver();
  dismissFollower();
  entries_.resize(length_);
  if (addresses_) finishAddresses();
  TracePtr trace = std::make_shared<Trace>(std::move(entries_), length_, std::move(names_), 0,
                                           std::move(start), std::move(addresses_));
  if (follower) follower->settle(trace);
  return trace;
}

void TraceBuilder::useAddresses(std::uint64_t pageSize, int base, bool keepOffsets) {
  addresses_ = std::make_shared<Addresses>(Addresses{pageSize, base});
  keepsOffsets_ = keepOffsets && pageSize - 1 <= UINT32_MAX;
}

void TraceBuilder::noteAddresses(std::span<const std::uint64_t> addresses) {
  if (!keepsOffsets_) return;
  addresses_->offsets.resize(length_);
  for (const std::uint64_t address : addresses)
    addresses_->offsets.push_back(static_cast<std::uint32_t>(address % addresses_->pageSize));
}

// The pages of several processes are names, and no address can be made of those.
void TraceBuilder::finishAddresses() {
  std::vector<std::uint32_t>& offsets = addresses_->offsets;
  offsets.resize(keepsOffsets_ && names_.allNumbers() ? length_ : 0);
  offsets.shrink_to_fit();
  if (addresses_->base == 10 && names_.hexadecimal()) addresses_->base = 16;
  PageId top = 0;
  for (PageId page = 1; page < names_.size(); ++page) {
    if (names_.key(page).magnitude > names_.key(top).magnitude) top = page;
  }
  std::uint64_t offset = offsets.empty() ? addresses_->pageSize - 1 : 0;
  for (Position step = 0; step < offsets.size(); ++step) {
    if (entries_[step].page() == top) offset = std::max<std::uint64_t>(offset, offsets[step]);
  }
  if (names_.size() > 0)
    addresses_->highest = names_.key(top).magnitude * addresses_->pageSize + offset;
}

}  // namespace clockhand
