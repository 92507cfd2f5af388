#include "core/report/frame_table/frame_column.h"

namespace clockhand {

FrameColumn columnOf(Picture picture) {
  FrameColumn column;
  for (std::uint32_t set = 0; picture.hasRings() && set < picture.setCount(); ++set) {
    column.hands.push_back(picture.handOf(set));
  }
  column.frames = std::move(picture.entries);
  column.frames.resize(picture.room);
  return column;
}

FrameColumn nextColumn(Playhead& playhead) {
  const Position index = playhead.position();
  const Replay replay = playhead.replayNext({}, false);
  const std::vector<Event>& events = replay.events;
  FrameColumn column = columnOf(playhead.cache().picture());
  column.step = playhead.timeline().trace().steps()[index];
  column.outcome = playhead.timeline().outcomes()[index];
  column.evicted = pagesOf(events, Event::Kind::evict);
  column.writtenBack = pagesOf(events, Event::Kind::writeBack);
  if (column.step.hasPage()) column.touched = playhead.cache().frameOf(column.step.page());
  column.facts = factsOfStep(playhead.timeline(), index, column.touched, replay.time);
  return column;
}

}  // namespace clockhand
