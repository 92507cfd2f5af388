#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/base/lists.h"

namespace clockhand {

// One input for a program under test.
struct TestCase {
  struct Use {
    std::uint64_t page = 0;
    std::uint32_t offset = 0;  // Of its address, within the page.
    bool write = false;
    bool readsFirst = false;  // If it is a write: it is a read and then a write.

    bool operator==(const Use&) const = default;
  };

  std::uint32_t frames = 0;
  std::vector<Use> uses;  // Never empty.
  // If it is not 0, `uses` come again and again until there are this many.
  std::uint32_t repeatedTo = 0;

  std::size_t length() const { return repeatedTo > 0 ? repeatedTo : uses.size(); }
  const Use& operator[](std::size_t index) const { return uses[index % uses.size()]; }
  // A naive program may need seconds for it.
  bool isLong() const { return length() > 5000; }

  bool hasPageZero() const { return contains(uses, 0U, &Use::page); }
  std::uint64_t highestPage() const { return std::ranges::max(uses, {}, &Use::page).page; }

  bool operator==(const TestCase&) const = default;
};

}  // namespace clockhand
