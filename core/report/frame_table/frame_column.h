#pragma once

#include <vector>

#include "core/engine/timeline.h"
#include "core/report/narration/address_words.h"

namespace clockhand {

// One column of the textbook's frame table: a step, and the frames after it.
struct FrameColumn {
  Reference step{Op::sync};
  Outcome outcome;
  Frame touched = noSlot;       // The frame that was hit or loaded.
  std::vector<PageId> evicted;  // In frame order.
  std::vector<PageId> writtenBack;
  std::vector<Frame> hands;            // Of the ring, or of each set's; ascending.
  std::vector<Picture::Entry> frames;  // As far as they can ever fill; the rest are empty.

  std::vector<StepFact> facts;

  Picture::Entry frame(Frame index) const {
    return index < frames.size() ? frames[index] : Picture::Entry{};
  }
};

// The cache as it stands, with no step.
FrameColumn columnOf(Picture picture);
// Advances the playhead by one step.
FrameColumn nextColumn(Playhead& playhead);

}  // namespace clockhand
