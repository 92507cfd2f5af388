#pragma once

#include "core/base/sparse_set.h"
#include "core/engine/simulator.h"
#include "core/policy/parts/reference_bits.h"

namespace clockhand {

// Frames in a circle, each with a reference bit, and a hand, which is always at one of them. A
// policy derives from it, and adds onHit() and onMiss().
class Ring {
 public:
  explicit Ring(const Setup& setup);

  // The options `bits` and `hand`, for a policy that has startBit() and startHand().
  static OptionInfo bitsOption();
  static OptionInfo handOption();

  void startBit(auto& cache, Frame frame, bool value) { referenced_.set(cache, frame, value); }
  void startHand(Frame frame) { hand_ = frame; }
  void reset(Frame used);
  void describe(Picture& picture) const;

 protected:
  enum class Bits { kept, cleared };

  Frame hand() const { return hand_; }
  ReferenceBits& referenced() { return referenced_; }

  void moveHandPast(auto& cache, Frame frame) {
    hand_ = frame + 1 == frames_ ? 0 : frame + 1;
    cache.emitEvent(Event::Kind::hand, hand_);
  }

  // Loads the missing page with `bit`, and moves the hand past it. Each is an action on its line.
  // Returns its frame.
  Frame loadAndMoveOn(auto& cache, bool bit, Line loadLine, Line moveLine) {
    cache.beginAction(loadLine);
    const Frame frame = cache.load();
    referenced_.set(cache, frame, bit);
    cache.beginAction(moveLine);
    moveHandPast(cache, frame);
    return frame;
  }

  // Turns the hand of a full ring to the first wanted frame, or once round if there is none, and
  // says which. `wanted(index)` gives frames 64 at a time, as a BitSet does. Each frame that is
  // passed is an action on `line`.
  bool lap(auto& cache, Line line, Bits bits, const auto& wanted) {
    Frame found = firstSetBit(hand_, frames_, wanted);
    pass(cache, line, bits, hand_, found);
    if (found < frames_) [[likely]] {
      hand_ = found;
      return true;
    }
    const Frame start = hand_;
    found = firstSetBit(0, start, wanted);
    pass(cache, line, bits, 0, found);
    hand_ = found;
    return found < start;
  }

  // As lap(), but without events, and only over the 64-frame words in `live`. No other word may
  // have a wanted frame or a bit to clear. A word that has neither afterwards is erased from
  // `live`.
  bool lapOver(SparseSet& live, Bits bits, const auto& wanted) {
    for (const auto& [begin, end] : {std::pair(hand_, frames_), std::pair(Frame{0}, hand_)}) {
      for (auto word = live.next(begin / 64); word <= end / 64; word = live.next(word + 1)) {
        const Frame from = std::max(begin, word * 64);
        const Frame to = std::min(end, word * 64 + 64);
        const Frame found = firstSetBit(from, to, wanted);
        if (bits == Bits::cleared) referenced_.rawBits().clear(from, found);
        if (found < to) {
          hand_ = found;
          return true;
        }
        if (wanted(word) == 0 && (bits == Bits::kept || referenced_.word(word) == 0))
          live.erase(word);
      }
    }
    return false;
  }

 private:
  template <class Cache>
  void pass(Cache& cache, Line line, Bits bits, Frame begin, Frame end) {
    if constexpr (Cache::narrated) {
      for (Frame frame = begin; frame < end; ++frame) {
        cache.inspect(line, frame);
        if (bits == Bits::cleared && referenced_[frame]) {
          cache.emitEvent(Event::Kind::referenceBit, frame, 0);
        }
        cache.emitEvent(Event::Kind::hand, (frame + 1) % frames_);
      }
    }
    if (bits == Bits::cleared) referenced_.rawBits().clear(begin, end);
  }

  std::uint32_t frames_;
  Frame hand_ = 0;
  ReferenceBits referenced_;
};

}  // namespace clockhand
