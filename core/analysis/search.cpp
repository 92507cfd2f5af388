#include "core/analysis/search.h"

#include <algorithm>

namespace clockhand {
namespace {

std::optional<Position> find(Position length, Position position, Direction direction,
                             const auto& fits) {
  if (direction == Direction::forward) {
    for (Position index = position; index < length; ++index) {
      if (fits(index)) return index + 1;
    }
  } else {
    for (Position after = position; after-- > 1;) {
      if (fits(after - 1)) return after;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Position> findOutcome(const Timeline& timeline, Outcome::Flag flag, Position position,
                                    Direction direction) {
  const std::span<const Outcome> outcomes = timeline.outcomes();
  return find(timeline.length(), position, direction,
              [&](Position index) { return outcomes[index].has(flag); });
}

std::optional<Position> findUse(const Trace& trace, PageId page, Position position,
                                Direction direction) {
  const std::span<const Reference> steps = trace.steps();
  return find(trace.length(), position, direction, [&](Position index) {
    return steps[index].page() == page && steps[index].hasPage();
  });
}

std::optional<Position> findDisagreement(std::span<const TimelinePtr> timelines, Position position,
                                         Direction direction) {
  const Timeline& first = *timelines.front();
  return find(first.length(), position, direction, [&](Position index) {
    return std::ranges::any_of(timelines.subspan(1), [&](const TimelinePtr& other) {
      return other->outcomes()[index].has(Outcome::hit) !=
             first.outcomes()[index].has(Outcome::hit);
    });
  });
}

}  // namespace clockhand
