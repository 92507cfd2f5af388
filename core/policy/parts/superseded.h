#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "core/trace/trace.h"

namespace clockhand {

// One level of a tree of counts. Each node has the marks below its later siblings, so a vector
// addition or two updates them all.
template <class Count>
class CountLevel {
 public:
  static constexpr std::size_t fanOut = 16;

  explicit CountLevel(std::size_t lastNode) : families_(lastNode / fanOut + 1) {}

  // With `mark`, one more is counted below `node`.
  template <bool mark>
  Position after(std::size_t node) {
    Family& family = families_[node / fanOut];
    const Position later = static_cast<Position>(family[node % fanOut]);
    if constexpr (mark) {
      const Family added = earlierSiblings[node % fanOut];
#pragma GCC unroll 4
      for (std::size_t sibling = 0; sibling < fanOut; ++sibling) family[sibling] += added[sibling];
    }
    return later;
  }

  void clear() { std::ranges::fill(families_, Family()); }

 private:
  using Family = std::array<Count, fanOut>;
  static constexpr std::array<Family, fanOut> earlierSiblings = [] {
    std::array<Family, fanOut> ones{};
    for (std::size_t child = 0; child < fanOut; ++child) std::fill_n(ones[child].begin(), child, 1);
    return ones;
  }();

  std::vector<Family> families_;
};

// Which references have been superseded by a later one to the same page. A page's depth is the
// number of references since its last that are not. Each level has the narrowest counts that fit.
class Superseded {
 public:
  explicit Superseded(std::size_t lastTime)
      : first_(lastTime), second_(lastTime >> 4), third_(lastTime >> 8), fourth_(lastTime >> 12) {
    for (std::size_t lastNode = lastTime >> 16; lastNode > 0; lastNode >>= 4)
      higher_.emplace_back(lastNode);
  }

  // The marks after `time`. With `mark`, `time` is marked on the way.
  template <bool mark>
  Position after(Position time) {
    Position later = first_.after<mark>(time) + second_.after<mark>(time >> 4) +
                     third_.after<mark>(time >> 8) + fourth_.after<mark>(time >> 12);
    time >>= 12;
    for (CountLevel<std::uint32_t>& level : higher_) later += level.after<mark>(time >>= 4);
    return later;
  }

  void clear() {
    first_.clear();
    second_.clear();
    third_.clear();
    fourth_.clear();
    for (CountLevel<std::uint32_t>& level : higher_) level.clear();
  }

 private:
  CountLevel<std::uint8_t> first_;
  CountLevel<std::uint8_t> second_;
  CountLevel<std::uint16_t> third_;
  CountLevel<std::uint16_t> fourth_;
  std::vector<CountLevel<std::uint32_t>> higher_;
};

}  // namespace clockhand
