#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "core/engine/event.h"
#include "core/trace/limits.h"

namespace clockhand {

// Knows the frame of the highest rank; among equals, the lowest frame. A change climbs a binary
// tree of winners, in O(log frames) steps with no branch to mispredict.
class Tournament {
 public:
  using Rank = std::uint64_t;  // At most 40 bits.

  explicit Tournament(Frame room) : leaves_(std::bit_ceil(room)), keys_(2 * leaves_) {}

  Frame winner() const { return static_cast<Frame>(maxFrames - 1 - keys_[1] % maxFrames); }
  Rank rank(Frame frame) const { return keys_[leaves_ + frame] / maxFrames; }

  void set(Frame frame, Rank rank) {
    std::uint64_t* keys = keys_.data();
    std::uint64_t key = rank * maxFrames + (maxFrames - 1 - frame);
    for (std::size_t node = leaves_ + frame; node > 1; node /= 2) {
      keys[node] = key;
      key = std::max(key, keys[node ^ 1]);
    }
    keys[1] = key;
  }

  void reset(Frame used) {
    for (std::size_t first = leaves_, count = used; first > 0; first /= 2, count -= count / 2) {
      std::fill_n(keys_.data() + first, count, 0);
    }
  }

 private:
  std::size_t leaves_;
  std::vector<std::uint64_t> keys_;
};

}  // namespace clockhand
