#pragma once

#include <string>

#include "core/engine/timeline.h"

namespace clockhand {

// What a written question must say of a cache, so that it has one right answer: its rule in brief,
// its options, and where its hand stands.
std::string conventionsOf(const TimelinePtr& timeline);

}  // namespace clockhand
