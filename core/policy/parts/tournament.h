#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <vector>

#include "core/engine/event.h"
#include "core/trace/limits.h"

namespace clockhand {

// Knows the frame of the highest rank; among equals, the lowest frame. A change climbs a tree of
// winners, in O(log frames) steps with hardly a branch to mispredict. The tree is wide, because
// most changes raise a rank, which needs no comparison with the siblings.
class Tournament {
 public:
  using Rank = std::uint64_t;  // At most 40 bits.

  explicit Tournament(Frame room) {
    while (firstLeaf_ < room) firstLeaf_ *= rivals;
    keys_.resize(firstLeaf_ + room + rivals);
  }

  Frame winner() const { return static_cast<Frame>(maxFrames - 1 - keys_[1] % maxFrames); }
  Rank rank(Frame frame) const { return keys_[firstLeaf_ + frame] / maxFrames; }

  void set(Frame frame, Rank rank) {
    Key* keys = keys_.data();
    Key key = keyOf(frame, rank);
    for (std::size_t node = firstLeaf_ + frame; node > 1; node /= rivals) {
      keys[node] = key;
      key = std::max(key, bestRivalOf(keys, node));
    }
    keys[1] = key;
  }

  // The same as set(), for a rank that is not below the frame's present one.
  void raise(Frame frame, Rank rank) {
    assert(rank >= this->rank(frame));
    Key* keys = keys_.data();
    const Key key = keyOf(frame, rank);
    std::size_t node = firstLeaf_ + frame;
    // Nobody can predict the first rounds, but few ranks win them all.
#pragma GCC unroll 3
    for (int round = 0; round < 3; ++round, node /= rivals)
      keys[node] = std::max(key, Key{keys[node]});
    for (; node > 0 && keys[node] < key; node /= rivals) keys[node] = key;
  }

  void reset(Frame used) {
    for (std::size_t first = firstLeaf_, count = used; first > 0; first /= rivals) {
      std::fill_n(keys_.data() + first, count, 0);
      count = (count + rivals - 1) / rivals;
    }
  }

 private:
  using Key = std::uint64_t;
  static constexpr std::size_t rivals = 4;

  static Key keyOf(Frame frame, Rank rank) { return rank * maxFrames + (maxFrames - 1 - frame); }

  static Key bestRivalOf(const Key* keys, std::size_t node) {
    Key best = 0;
#pragma GCC unroll 4
    for (std::size_t other = 1; other < rivals; ++other)
      best = std::max(best, Key{keys[node ^ other]});
    return best;
  }

  std::size_t firstLeaf_ = 1;
  std::vector<Key> keys_;  // Node 1 is the root, 0 is a spare, and the parent of n is n / rivals.
};

}  // namespace clockhand
