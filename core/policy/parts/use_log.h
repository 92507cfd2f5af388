#pragma once

#include <cstddef>
#include <span>

#include "core/base/index_list.h"
#include "core/engine/contents.h"

namespace clockhand {

// Runs LRU over the references at the start of `steps`, where that is quicker than the rule: in a
// full cache, and for many more references than frames. Returns how many it has run. `order` has
// the frames, the most recently used first. `outcomes` is empty, or has a place for each step.
std::size_t runOnUseLog(Contents& contents, std::span<Slot> slots, IndexList& order,
                        std::span<const Reference> steps, std::span<Outcome> outcomes);

}  // namespace clockhand
