#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace clockhand {

// A set of small integers that finds its next member at once, however far away that is. Each word
// of bits has a bit on the level above, which says that it is not 0.
class SparseSet {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = UINT32_MAX;

  // For indexes up to `last`. It starts empty.
  explicit SparseSet(Index last) {
    do {
      last /= 64;
      levels_.emplace_back(last + 2);
    } while (last > 0);
  }

  void insert(Index index) {
    for (std::vector<Word>& level : levels_) {
      if ((level[index / 64] & bit(index)) != 0) return;
      level[index / 64] |= bit(index);
      index /= 64;
    }
  }

  void erase(Index index) {
    for (std::vector<Word>& level : levels_) {
      level[index / 64] &= ~bit(index);
      if (level[index / 64] != 0) return;
      index /= 64;
    }
  }

  // The least member from `index` on, or `none`. `index` is at most one past the last.
  Index next(Index index) const {
    std::size_t level = 0;
    Word word = 0;
    while ((word = levels_[level][index / 64] & ~(bit(index) - 1)) == 0) {
      if (++level == levels_.size()) return none;
      index = index / 64 + 1;
    }
    index = index / 64 * 64 + static_cast<Index>(std::countr_zero(word));
    while (level-- > 0)
      index = index * 64 + static_cast<Index>(std::countr_zero(levels_[level][index]));
    return index;
  }

 private:
  using Word = std::uint64_t;
  static Word bit(Index index) { return Word{1} << index % 64; }

  std::vector<std::vector<Word>> levels_;
};

}  // namespace clockhand
