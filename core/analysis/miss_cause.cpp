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

  // Between two uses a page can only leave, so the checkpoints that hold it come first.
  const Position lastUse = findUse(trace, page, index + 1, Direction::backward).value_or(0);
  playhead.seek(lastUse);
  if (lastUse > 0 && !timeline.spec().writeRules().allocate &&
      playhead.cache().frameOf(page) == noSlot)
    return {Kind::neverLoaded};
  const auto between =
      checkpoints.first(index / timeline.spacing() + 1).subspan(lastUse / timeline.spacing() + 1);
  const auto gone = std::ranges::partition_point(
      between, [&](const Checkpoint& checkpoint) { return checkpoint.contents.holds(page); });
  const auto lastHolding = static_cast<Position>(gone - checkpoints.begin() - 1);

  Position position = std::max(lastUse, lastHolding * timeline.spacing());
  playhead.seek(position);
  while (playhead.cache().frameOf(page) != noSlot) playhead.seek(++position);
  if (position == 0) return {Kind::lostInPreload};
  return {trace.steps()[position - 1].hasPage() ? Kind::evicted : Kind::flushed, position};
}

bool isConflictMiss(const Timeline& inSets, const Timeline& undivided, Position index) {
  return inSets.outcomes()[index].has(Outcome::miss) &&
         undivided.outcomes()[index].has(Outcome::hit);
}

}  // namespace clockhand
