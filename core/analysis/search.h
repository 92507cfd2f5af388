#pragma once

#include <optional>
#include <span>

#include "core/engine/timeline.h"

namespace clockhand {

enum class Direction { backward, forward };

// Each search starts beside the step that ends at `position` and returns the position just after
// the nearest step that fits, so that going there shows that step.

std::optional<Position> findOutcome(const Timeline& timeline, Outcome::Flag flag, Position position,
                                    Direction direction);

std::optional<Position> findUse(const Trace& trace, PageId page, Position position,
                                Direction direction);

// A reference that hits on some of the timelines, all of one trace, and misses on others.
std::optional<Position> findDisagreement(std::span<const TimelinePtr> timelines, Position position,
                                         Direction direction);

}  // namespace clockhand
