#pragma once

#include "core/base/bit_set.h"
#include "core/engine/picture.h"
#include "core/engine/policy_info.h"

namespace clockhand {

// A reference bit for each frame. It tells the cache of each change.
class ReferenceBits {
 public:
  explicit ReferenceBits(Frame room) : bits_(room) {}

  bool operator[](Frame frame) const { return bits_.test(frame); }
  void set(auto& cache, Frame frame, bool value) {
    cache.emitEvent(Event::Kind::referenceBit, frame, value ? 1 : 0);
    bits_.set(frame, value);
  }

  // The raw bits, for changes that need no event or whose event the caller sends.
  BitSet& rawBits() { return bits_; }
  BitSet::Word word(BitSet::Index index) const { return bits_.word(index); }

  void reset(Frame used) { bits_.clear(0, used); }

  void describe(Picture& picture, std::string_view letter = "R",
                std::string_view name = "reference bit") const {
    picture.bitLetter = letter;
    picture.bitName = name;
    for (Frame frame = 0; frame < picture.room; ++frame) {
      picture.entries[frame].referenced = bits_.test(frame);
    }
  }

 private:
  BitSet bits_;
};

inline OptionInfo loadBitOption() {
  return {.name = "load-bit",
          .label = "Bit of a newly loaded page",
          .phrase = "load bit {}",
          .defaultValue = "1",
          .choices = {"0", "1"}};
}

}  // namespace clockhand
