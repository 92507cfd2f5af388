#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

namespace clockhand {

// Bits that can also be read and cleared 64 at a time.
class BitSet {
 public:
  using Word = std::uint64_t;
  using Index = std::uint32_t;

  explicit BitSet(Index size) : words_(size / 64 + 1) {}

  bool test(Index bit) const { return (words_[bit / 64] >> bit % 64 & 1) != 0; }
  void set(Index bit, bool value) {
    Word& word = words_[bit / 64];
    word = (word & ~(Word{1} << bit % 64)) | Word{value} << bit % 64;
  }
  Word word(Index index) const { return words_[index]; }

  // Clears the bits from `begin` up to, but not including, `end`.
  void clear(Index begin, Index end) {
    const Word fromBegin = ~Word{0} << begin % 64;
    const Word beforeEnd = ~(~Word{0} << end % 64);
    if (begin / 64 == end / 64) {
      words_[end / 64] &= ~(fromBegin & beforeEnd);
      return;
    }
    words_[begin / 64] &= ~fromBegin;
    std::fill(words_.begin() + begin / 64 + 1, words_.begin() + end / 64, 0);
    words_[end / 64] &= ~beforeEnd;
  }

 private:
  std::vector<Word> words_;
};

// The first set bit in [begin, end) of the words that `wordAt(index)` gives, or `end`.
BitSet::Index firstSetBit(BitSet::Index begin, BitSet::Index end, const auto& wordAt) {
  BitSet::Index index = begin / 64;
  BitSet::Word word = wordAt(index) & ~BitSet::Word{0} << begin % 64;
  while (word == 0) {
    if (index == end / 64) return end;
    word = wordAt(++index);
  }
  return std::min(index * 64 + static_cast<BitSet::Index>(std::countr_zero(word)), end);
}

}  // namespace clockhand
