#pragma once

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "core/system/large_array.h"
#include "core/trace/page_names.h"
#include "core/trace/reference.h"

namespace clockhand {

// A number of steps done, which is also the index of the next step.
using Position = std::uint32_t;
inline constexpr Position never = UINT32_MAX;

struct Start;
namespace c {
struct Recording;
}

// What a trace of addresses has besides its pages.
struct Addresses {
  std::uint64_t pageSize = 1;
  int base = 16;              // In which they were written: 2, 10 or 16.
  std::uint64_t highest = 0;  // The last byte of the highest page, unless the offsets are kept.
  std::vector<std::uint32_t> offsets;             // By step. Empty if they were not asked for.
  std::shared_ptr<const c::Recording> recording;  // Of the program that made them, if one did.
};
using AddressesPtr = std::shared_ptr<const Addresses>;

// An immutable sequence of steps over dense page ids, made by a TraceBuilder. Ids follow the
// order of first mention, preload first, so a reference is cold exactly when its id is new.
class Trace {
 public:
  // The first `preloadLength` of the `length` entries are the preload.
  Trace(LargeArray<Reference> entries, Position length, PageNames names, Position preloadLength = 0,
        std::shared_ptr<const Start> start = nullptr, AddressesPtr addresses = nullptr);

  // The preload is the warm-up: references that run first, uncounted, to fill the cache.
  std::span<const Reference> preload() const { return all().first(preloadLength_); }
  // The starting table that the preload stands for; null if it is only references.
  const std::shared_ptr<const Start>& start() const { return start_; }
  std::uint32_t startRows() const;  // 0 without a table.
  std::span<const Reference> steps() const { return all().subspan(preloadLength_); }
  Position length() const { return length_ - preloadLength_; }

  // Reads and writes among the steps.
  std::uint64_t referenceCount() const { return referenceCount_; }
  std::uint64_t writeCount() const { return writeCount_; }
  // In its steps or in its preload.
  bool hasWrites() const;

  // Null unless the pages come from addresses.
  const AddressesPtr& addresses() const { return addresses_; }
  std::optional<std::uint64_t> pageSize() const {
    return addresses_ ? std::optional(addresses_->pageSize) : std::nullopt;
  }
  const c::Recording* recording() const {
    return addresses_ ? addresses_->recording.get() : nullptr;
  }
  bool keepsAddresses() const { return addresses_ && !addresses_->offsets.empty(); }
  // Of a read or a write, if the trace keeps them.
  std::optional<std::uint64_t> address(Position index) const;

  const PageNames& names() const { return names_; }
  PageId pageCount() const { return names_.size(); }

  // For each entry of the preload and then the steps, the index in that sequence of its page's
  // next use before any flush, or `never`. Computed once, on first use, from any thread.
  std::span<const Position> nextUses() const;
  // The same for the last use before it.
  std::span<const Position> previousUses() const;
  // Changes with the operations and the pages of the steps. It is the same on every system and in
  // every release, since scenarios keep it. Computed once, as nextUses() is.
  std::uint32_t digest() const;
  // The same for the offsets within pages. Requires keepsAddresses().
  std::uint32_t offsetDigest() const;

 private:
  std::span<const Reference> all() const { return {entries_.data(), length_}; }

  LargeArray<Reference> entries_;
  Position length_;
  Position preloadLength_;
  PageNames names_;
  std::shared_ptr<const Start> start_;
  AddressesPtr addresses_;
  std::uint64_t referenceCount_ = 0;
  std::uint64_t writeCount_ = 0;
  mutable std::mutex nextUsesMutex_;
  mutable LargeArray<Position> nextUses_;
  mutable std::once_flag inverted_;
  mutable std::vector<Position> previousUses_;
  mutable std::once_flag digested_;
  mutable std::uint32_t digest_ = 0;
};

using TracePtr = std::shared_ptr<const Trace>;

// The steps of `trace` behind those of `preload`, whose pages are matched by name.
// With no `preload` it is `trace` itself.
TracePtr withPreload(const TracePtr& trace, TracePtr preload);

// What withPreload() was given to make this trace; null if it has no preload.
TracePtr preloadIn(const Trace& trace);

}  // namespace clockhand
