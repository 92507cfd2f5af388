// The row of tracks of MIN's one pass; min_tracks.cpp says what they are.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <utility>
#include <vector>

#include "core/trace/trace.h"

namespace clockhand {

// A track is known by its rank: the smaller its size, the higher the rank. Rank 0 is a gap in the
// row. A tree of maxima above the row lets a walk pass all that it would not pick up. The children
// of a node are one SIMD vector, so a narrow `Rank` makes the tree low and the walk short.
template <class Rank>
class TrackRow {
 public:
  TrackRow(Rank highest, std::size_t places) : highest_(highest) {
    for (std::size_t nodes = places; levels_.empty() || levels_.back().size() > 1;) {
      nodes = nodes / fanOut + 1;
      levels_.emplace_back(nodes);
    }
  }

  Position length() const { return length_; }

  void append(Rank track) {
    at(0, length_++) = track;
    // A node matters only once all the places below it are used.
    std::size_t level = 0;
    for (std::size_t end = length_; end % fanOut == 0; end /= fanOut)
      renew(++level, end / fanOut - 1);
  }

  // Walks back over the places before `end`. Returns the track that it holds then, or 0.
  Rank take(Position end) {
    Rank held = 0;
    std::size_t node = end;
    for (std::size_t level = 0; level < levels_.size(); ++level, node /= fanOut) {
      const bool changed = level == 0 || renew(level, node);
      if (held < highest_) {
        held = walk(level, node / fanOut, node % fanOut, held);
      } else if (!changed) {
        break;
      }
    }
    return held;
  }

  // Closes the gaps. Returns, for each old place, the number of tracks before it.
  std::vector<Position> compact() {
    std::vector<Position> before(length_ + 1);
    const Position end = std::exchange(length_, 0);
    for (Position place = 0; place < end; ++place) {
      if (const Rank track = std::exchange(at(0, place), 0); track != 0) append(track);
      before[place + 1] = length_;
    }
    return before;
  }

 private:
  static constexpr std::size_t fanOut = 16 / sizeof(Rank);
  using Vector [[gnu::vector_size(16)]] = Rank;
  using Lanes = std::make_index_sequence<fanOut>;
  struct alignas(Vector) Children {
    std::array<Rank, fanOut> ranks{};
  };

  template <std::size_t... lane>
  static Vector laneNumbers(std::index_sequence<lane...>) {
    return Vector{(lane + 1)...};
  }
  // Each lane gets the one `distance` after it, or 0.
  template <std::size_t distance, std::size_t... lane>
  static Vector shifted(Vector ranks, std::index_sequence<lane...>) {
    return __builtin_shufflevector(ranks, Vector{}, (lane + distance)...);
  }
  static Vector higher(Vector one, Vector other) { return one > other ? one : other; }
  // Each lane gets the highest of itself and of all lanes after it.
  template <std::size_t distance = 1>
  static Vector highestFromHere(Vector ranks) {
    if constexpr (distance == fanOut) {
      return ranks;
    } else {
      return highestFromHere<2 * distance>(higher(ranks, shifted<distance>(ranks, Lanes())));
    }
  }

  Rank& at(std::size_t level, std::size_t node) {
    return levels_[level][node / fanOut].ranks[node % fanOut];
  }
  Vector childrenOf(std::size_t level, std::size_t parent) const {
    return std::bit_cast<Vector>(levels_[level][parent]);
  }

  // Returns whether the node has changed.
  bool renew(std::size_t level, std::size_t node) {
    const Rank highest = highestFromHere(childrenOf(level - 1, node))[0];
    return std::exchange(at(level, node), highest) != highest;
  }

  // Back over the first `count` children of a node on the level above.
  Rank walk(std::size_t level, std::size_t parent, std::size_t count, Rank held) {
    const Vector numbers = laneNumbers(Lanes());
    const Vector children = childrenOf(level, parent);
    if (level == 0) {
      const auto passed = numbers <= static_cast<Rank>(count);
      const Vector met = highestFromHere(passed ? children : Vector{});
      const Vector brought = higher(shifted<1>(met, Lanes()), Vector{} + held);
      levels_[0][parent] =
          std::bit_cast<Children>((passed & (brought < children)) ? brought : children);
      return std::max<Rank>(held, met[0]);
    }
    for (auto end = static_cast<Rank>(count);; --end) {
      end = highestFromHere(((children > held) & (numbers <= end)) ? numbers : Vector{})[0];
      if (end == 0) return held;
      const std::size_t node = parent * fanOut + end - 1;
      held = walk(level - 1, node, fanOut, held);
      renew(level, node);
    }
  }

  std::vector<std::vector<Children>> levels_;  // The first is the row itself.
  Position length_ = 0;
  Rank highest_;
};

}  // namespace clockhand
