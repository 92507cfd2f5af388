#include "core/trace/trace_builder.h"

#include <algorithm>
#include <bit>
#include <string>

#include <absl/container/flat_hash_map.h>
#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

// Numbers below this index a table. It grows beyond only in step with the pages.
constexpr std::uint64_t alwaysDirect = 1 << 22;
constexpr std::uint64_t mostUncountedSteps = 100'000'000;

}  // namespace

struct TraceBuilder::Tables {
  absl::flat_hash_map<std::uint64_t, PageId> numbers;
  absl::flat_hash_map<std::uint64_t, PageId> negatives;
  absl::flat_hash_map<std::string, PageId> names;
};

TraceBuilder::TraceBuilder(std::uint64_t maxReferences)
    : maxReferences_(std::min(maxReferences, highestMaxReferences)),
      tables_(std::make_unique<Tables>()) {}

TraceBuilder::~TraceBuilder() = default;

PageId TraceBuilder::page(const PageKey& key) {
  PageId* id = nullptr;
  if (key.kind == PageKey::Kind::name) {
    const absl::string_view name(key.name.data(), key.name.size());
    id = &tables_->names.try_emplace(name, noPage).first->second;
  } else if (key.kind == PageKey::Kind::negative) {
    id = &tables_->negatives.try_emplace(key.magnitude, noPage).first->second;
  } else if (key.magnitude >= std::max({alwaysDirect, std::uint64_t{direct_.size()},
                                        2 * std::uint64_t{names_.size()}})) {
    id = &tables_->numbers.try_emplace(key.magnitude, noPage).first->second;
  } else {
    if (key.magnitude >= direct_.size()) direct_.resize(std::bit_ceil(key.magnitude + 1), noPage);
    id = &direct_[key.magnitude];
    // It may have been met before the direct table reached it.
    if (key.magnitude >= alwaysDirect) {
      const auto hashed = tables_->numbers.find(key.magnitude);
      if (hashed != tables_->numbers.end()) *id = hashed->second;
    }
  }
  if (*id == noPage) *id = names_.add(key);
  return *id;
}

void TraceBuilder::addReads(std::span<const std::uint64_t> numbers) {
  while (!numbers.empty()) {
    if (length_ == capacity_) grow();
    const std::size_t count = std::min<std::size_t>(numbers.size(), capacity_ - length_);
    // Asking for all the ids first lets their cache misses overlap.
    for (const std::uint64_t number : numbers.first(count)) {
      if (number < direct_.size()) {
        __builtin_prefetch(&direct_[number]);
      } else {
        tables_->numbers.prefetch(number);
      }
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
  tables_.reset();
  direct_ = std::vector<PageId>();
  PageNames kept;
  std::vector<PageId> renumbered(names_.size(), noPage);
  Reference* entries = entries_.data();
  for (std::size_t index = 0; index < count; ++index) {
    const Reference step = entries[first + index];
    PageId& page = renumbered[step.page()];
    if (page == noPage) [[unlikely]] {
      page = kept.add(names_.key(step.page()));
    }
    entries[index] = Reference(step.op(), page);
  }
  kept.setHexadecimal(names_.hexadecimal());
  names_ = std::move(kept);
  length_ = count;
}

std::string TraceBuilder::limitText() const {
  return fmt::format("over the limit of {}; --max-references changes it.",
                     counted(maxReferences_, "reference"));
}

void TraceBuilder::failAtLimit() const {
  throw Error("The trace is " + limitText());
}

void TraceBuilder::grow() {
  // Syncs and flushes are no references, but they too must end somewhere.
  const std::uint64_t uncounted = std::min(commands_ + extra_, mostUncountedSteps);
  const std::uint64_t most = maxReferences_ + uncounted;
  if (length_ >= most) failAtLimit();
  const std::uint64_t wanted = std::min(std::uint64_t{capacity_} * 3 / 2 + 1024, most);
  entries_.resize(wanted);
  capacity_ = static_cast<Position>(wanted);
}

TracePtr TraceBuilder::finish() {
  if (length_ - commands_ > maxReferences_) failAtLimit();
  entries_.resize(length_);
  return std::make_shared<Trace>(std::move(entries_), length_, std::move(names_));
}

}  // namespace clockhand
