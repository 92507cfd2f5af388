#include "core/report/frame_column.h"

namespace clockhand {

FrameColumn nextColumn(Playhead& playhead) {
  const Timeline& timeline = playhead.timeline();
  FrameColumn column{timeline.trace().steps()[playhead.position()],
                     timeline.outcomes()[playhead.position()]};
  const std::vector<Event> events = playhead.advance();
  if (const Event* eviction = findEvent(events, Event::Kind::evict))
    column.evicted = eviction->page;
  if (column.step.hasPage()) column.touched = playhead.cache().frameOf(column.step.page());

  Picture picture = playhead.cache().picture();
  if (picture.shape == Picture::Shape::ring && picture.frameCount > 0) column.hand = picture.hand;
  column.frames = std::move(picture.entries);
  column.frames.resize(picture.room);
  return column;
}

}  // namespace clockhand
