#pragma once

#include <string>

#include "core/engine/timeline.h"

namespace clockhand {

// Words about another step, with the place where they name it set apart for a link.
struct Statement {
  std::string before;
  std::string link;  // "reference 4"; may be empty.
  std::string after;
  Position position = 0;  // Just after the step that the link names.

  std::string text() const { return before + link + after; }
};

// Each of these is about the step at `index`, and leaves its playheads anywhere.

// How the page came to be absent from a cache that misses there.
Statement whyAbsent(Playhead& misser, Position index);

// The same from both sides, when another cache on the same trace hits there.
struct Disagreement {
  Statement loss;
  Statement keeping;
};
Disagreement whyTheyDisagree(Playhead& misser, Playhead& hitter, Position index);

// Baselines are runs on the same trace with the same frames, against which the run `of` is judged:
// MIN shows whether a miss was avoidable, and a fully associative cache whether it was a conflict.
struct Baselines {
  TimelinePtr of;
  TimelinePtr optimal;           // Null if there is no limit on the frames.
  TimelinePtr fullyAssociative;  // The same policy without its sets; null if it has none.

  // Whether a better cache hits at the step at `index`, where this one misses. May be empty.
  std::string verdict(Position index) const;
};
// Takes over from `earlier` what still holds.
Baselines baselinesOf(const TimelinePtr& timeline, const Baselines& earlier, Progress& progress);

}  // namespace clockhand
