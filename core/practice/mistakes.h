#pragma once

#include <string>

#include "core/engine/timeline.h"

namespace clockhand {

// Why a prediction of "hit" or "miss" was the wrong one for the step at `index`. It leaves the
// playhead anywhere.
std::string whyNotThatOutcome(Playhead& playhead, Position index);

// Why the page in `frame` stays, in a step that evicts another.
std::string whyNotThatVictim(const Timeline& timeline, const Replay& replay, Frame frame);

}  // namespace clockhand
