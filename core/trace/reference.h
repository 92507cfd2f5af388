#pragma once

#include <cstdint>

namespace clockhand {

// Pages are numbered 0, 1, 2, ... in the order in which a trace first mentions them.
using PageId = std::uint32_t;
inline constexpr PageId noPage = UINT32_MAX;
inline constexpr PageId pageIdLimit = 1U << 30;

enum class Op : std::uint8_t { read, write, sync, flush };

// One step of a trace, in four bytes: a reference (a read or a write of a page), a sync or a flush.
// A sync writes back every dirty page, and a flush also empties the cache.
class Reference {
 public:
  Reference() = default;
  constexpr explicit Reference(Op op, PageId page = 0)
      : bits_(static_cast<std::uint32_t>(op) << 30 | page) {}

  // A removal invalidates a page's TLB entry. Only the trace that Traffic makes for a TLB has
  // these. It is encoded as a sync with a page.
  static constexpr Reference removalOf(PageId page) { return Reference(Op::sync, page + 1); }
  constexpr bool isRemoval() const { return op() == Op::sync && page() != 0; }
  constexpr PageId removedPage() const { return page() - 1; }

  constexpr Op op() const { return static_cast<Op>(bits_ >> 30); }
  constexpr bool hasPage() const { return bits_ >> 31 == 0; }
  constexpr bool isWrite() const { return op() == Op::write; }
  constexpr PageId page() const { return bits_ & (pageIdLimit - 1); }

  bool operator==(const Reference&) const = default;

 private:
  std::uint32_t bits_;
};

// "read", "write", "sync" or "flush"
constexpr const char* opName(Op op) {
  constexpr const char* names[] = {"read", "write", "sync", "flush"};
  return names[static_cast<int>(op)];
}

}  // namespace clockhand
