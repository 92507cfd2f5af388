#include "core/policy/parts/ring.h"

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {

Ring::Ring(const Setup& setup)
    : frames_(setup.frames),
      referenced_(setup.room()),
      startBits_(setup.spec.value("bits")),
      startHand_(setup.spec.number("hand").value_or(0)) {}

OptionInfo Ring::bitsOption() {
  return {.name = "bits",
          .label = "Reference bits at the start",
          .kind = OptionInfo::Kind::bits,
          .whenEmpty = "as loaded",
          .setsStart = true};
}

OptionInfo Ring::handOption() {
  return {.name = "hand",
          .label = "Frame of the hand at the start",
          .kind = OptionInfo::Kind::frameCount,
          .whenEmpty = "as loaded",
          .least = 1,
          .setsStart = true};
}

void Ring::setStart(Frame used) {
  if (startHand_ > 0) hand_ = static_cast<Frame>(startHand_ - 1);
  if (startBits_.empty()) return;
  if (startBits_.size() < used || startBits_.find('1', used) != std::string::npos) {
    throw UsageError(
        fmt::format("bits={} needs one bit for each preloaded page, but the preload fills {}.",
                    startBits_, counted(used, "frame")));
  }
  for (Frame frame = 0; frame < used; ++frame) {
    referenced_.untold().set(frame, startBits_[frame] == '1');
  }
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
