#include "core/policy/parts/ring.h"

namespace clockhand {

Ring::Ring(const Setup& setup) : frames_(setup.frames), referenced_(setup.room()) {}

OptionInfo Ring::bitsOption() {
  return {.name = "bits",
          .label = "Reference bits at the start",
          .phrase = "bits {}",
          .kind = OptionInfo::Kind::bits,
          .whenEmpty = "as loaded",
          .setsStart = true};
}

OptionInfo Ring::handOption() {
  return {.name = "hand",
          .label = "Frame of the hand at the start",
          .phrase = "hand at {}",
          .kind = OptionInfo::Kind::frame,
          .whenEmpty = "as loaded",
          .setsStart = true};
}

void Ring::reset(Frame used) {
  hand_ = 0;
  referenced_.reset(used);
}

void Ring::describe(Picture& picture) const {
  picture.shape = Picture::Shape::ring;
  picture.hand = hand_;
  referenced_.describe(picture);
}

}  // namespace clockhand
