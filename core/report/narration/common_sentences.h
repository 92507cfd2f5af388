// The sentences for what the cache does under every policy: hits, misses, evictions and writes.
#pragma once

#include <string>

#include "core/engine/timeline.h"

namespace clockhand {

// Whether the step's cache knows its blocks by their tags.
bool hasTags(const Replay& replay);
// Whether the action is the cache's own, and has no sentence in a policy's rule.
bool isCommon(Action action);
// For such an action, or for a run of `many`. It has the same fields as a RuleLine.
std::string commonPattern(Action action, bool many, const Replay& replay,
                          const Hierarchy& hierarchy);

}  // namespace clockhand
