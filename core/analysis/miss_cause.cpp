#include "core/analysis/miss_cause.h"

#include <algorithm>
#include <cassert>

#include "core/analysis/search.h"

namespace clockhand {

MissCause causeOfMiss(Playhead& playhead, Position index) {
  using Kind = MissCause::Kind;
  const Timeline& timeline = playhead.timeline();
  assert(timeline.outcomes()[index].has(Outcome::miss));
  const Trace& trace = timeline.trace();
  const PageId page = trace.steps()[index].page();
  const auto checkpoints = timeline.checkpoints();

  playhead.seek(index);
  if (page >= playhead.cache().pagesSeen()) return {Kind::firstReference};
  if (timeline.frames() == 0) return {Kind::noFrames};

  // A write that missed and loaded nothing is no use of the cache.
  const auto bypassed = [&](Position use) {
    return !timeline.spec().writeRules().allocate && trace.steps()[use - 1].isWrite() &&
           timeline.outcomes()[use - 1].has(Outcome::miss);
  };
  Position lastUse = index + 1;
  do {
    lastUse = findUse(trace, page, lastUse, Direction::backward).value_or(0);
  } while (lastUse > 0 && bypassed(lastUse));
  // Between two uses a page can only leave, so the checkpoints that hold it come first.
  const auto between =
      checkpoints.first(index / timeline.spacing() + 1).subspan(lastUse / timeline.spacing() + 1);
  const auto gone = std::ranges::partition_point(
      between, [&](const Checkpoint& checkpoint) { return checkpoint.contents.holds(page); });
  const auto lastHolding = static_cast<Position>(gone - checkpoints.begin() - 1);

  Position position = std::max(lastUse, lastHolding * timeline.spacing());
  playhead.seek(position);
  while (playhead.cache().frameOf(page) != noSlot) playhead.seek(++position);
  if (position == 0)
    return {page < playhead.cache().pagesSeen() ? Kind::lostInPreload : Kind::neverLoaded};
  return {trace.steps()[position - 1].hasPage() ? Kind::evicted : Kind::flushed, position};
}

bool isConflictMiss(const Timeline& inSets, const Timeline& fullyAssociative, Position index) {
  return inSets.outcomes()[index].has(Outcome::miss) &&
         fullyAssociative.outcomes()[index].has(Outcome::hit);
}

}  // namespace clockhand
