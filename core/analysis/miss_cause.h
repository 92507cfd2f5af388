#pragma once

#include "core/engine/timeline.h"

namespace clockhand {

// Why a page was not in the cache.
struct MissCause {
  enum class Kind { firstReference, evicted, flushed, lostInPreload, neverLoaded, noFrames };

  Kind kind = Kind::firstReference;
  Position position = 0;  // Just after the step that evicted or flushed it.

  bool operator==(const MissCause&) const = default;
};

// The step at `index` must be a miss. Leaves the playhead anywhere.
MissCause causeOfMiss(Playhead& playhead, Position index);

// Whether the step misses only because its set was too small. `fullyAssociative` is the same trace
// at the same size under PolicySpec::fullyAssociative().
bool isConflictMiss(const Timeline& inSets, const Timeline& fullyAssociative, Position index);

}  // namespace clockhand
