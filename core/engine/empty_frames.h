#pragma once

#include <bit>
#include <cassert>
#include <cstdint>
#include <vector>

#include "core/engine/event.h"

namespace clockhand {

// Knows the lowest empty frame. Every frame from extent() on is empty; one below it is a hole.
// A cache that never has a hole allocates nothing here.
class EmptyFrames {
 public:
  Frame extent() const { return extent_; }

  Frame takeLowest() {
    if (holeCount_ == 0) [[likely]]
      return extent_++;
    std::size_t group = 0;
    while (wordsWithHoles_[group] == 0) ++group;
    const std::size_t word = group * 64 + std::countr_zero(wordsWithHoles_[group]);
    const auto frame = static_cast<Frame>(word * 64 + std::countr_zero(holes_[word]));
    fill(frame);
    return frame;
  }

  // `frame` must be empty.
  Frame take(Frame frame) {
    while (extent_ <= frame) giveBack(extent_++);
    fill(frame);
    return frame;
  }

  void giveBack(Frame frame) {
    assert(frame < extent_);
    if (frame / 64 >= holes_.size()) [[unlikely]] {
      holes_.resize(frame / 64 + 1);
      wordsWithHoles_.resize(frame / 64 / 64 + 1);
    }
    holes_[frame / 64] |= bit(frame);
    wordsWithHoles_[frame / 64 / 64] |= bit(frame / 64);
    ++holeCount_;
  }

  void reset() {
    extent_ = 0;
    holeCount_ = 0;
    holes_.clear();
    wordsWithHoles_.clear();
  }

 private:
  static std::uint64_t bit(Frame index) { return std::uint64_t{1} << index % 64; }

  void fill(Frame hole) {
    assert((holes_[hole / 64] & bit(hole)) != 0);
    holes_[hole / 64] &= ~bit(hole);
    if (holes_[hole / 64] == 0) wordsWithHoles_[hole / 64 / 64] &= ~bit(hole / 64);
    --holeCount_;
  }

  Frame extent_ = 0;
  Frame holeCount_ = 0;
  std::vector<std::uint64_t> holes_;
  std::vector<std::uint64_t> wordsWithHoles_;
};

}  // namespace clockhand
