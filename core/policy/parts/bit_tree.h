#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

namespace clockhand {

// A full binary tree whose root is node 1. Each inner node has a bit, which points to its child
// 2 * node + bit. Six levels share a word, counted from the leaves, so a path changes few words.
class BitTree {
 public:
  using Node = std::uint32_t;

  // `leaves` is a power of two, or 0. All bits start at 0.
  explicit BitTree(Node leaves)
      : leaves_(leaves),
        topLevels_(std::countr_zero(leaves) % levelsInWord),
        words_(leaves / 32 + 2) {}

  Node leaves() const { return leaves_; }

  bool bit(Node node) const {
    const int depth = static_cast<int>(std::bit_width(node)) - 1;
    const int inWord = depth < topLevels_ ? depth : (depth - topLevels_) % levelsInWord;
    return (words_[node >> inWord] >> ((1U << inWord) + node % (1U << inWord)) & 1) != 0;
  }

  // The leaf to which the bits lead, from 0.
  Node pointedLeaf() const {
    Node node = 1;
    for (int levels = topLevels_; node < leaves_; levels = levelsInWord) {
      const Word word = words_[node];
      Node place = 1;
      for (int level = 0; level < levels; ++level) place = 2 * place + (word >> place & 1);
      node = ((node - 1) << levels) + place;
    }
    return node - leaves_;
  }

  // Turns every bit above the leaf away from it.
  void pointAwayFrom(Node leaf) {
    Node node = leaves_ + leaf;
    for (; node >= 128; node /= 64) turn(words_[node / 64], paths[64 + node % 64]);
    turn(words_[1], paths[node]);
  }

 private:
  using Word = std::uint64_t;
  static constexpr int levelsInWord = 6;

  // The bits above a node of a tree that fits in one word, and those of them that become 1.
  struct Path {
    Word bits;
    Word ones;
  };
  static constexpr std::array<Path, 128> paths = [] {
    std::array<Path, 128> all{};
    for (Node node = 2; node < all.size(); ++node) {
      const Word parent = Word{1} << node / 2;
      all[node] = {all[node / 2].bits | parent, all[node / 2].ones | (node % 2 == 0 ? parent : 0)};
    }
    return all;
  }();

  static void turn(Word& word, Path path) { word = (word & ~path.bits) | path.ones; }

  Node leaves_;
  int topLevels_;            // Those that are left over for the root's word.
  std::vector<Word> words_;  // By their highest node.
};

}  // namespace clockhand
