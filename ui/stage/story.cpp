#include "ui/stage/story.h"

#include <algorithm>
#include <utility>

namespace clockhand {
namespace {

using Kind = Event::Kind;

void mark(Marks& marks, const Event& event, const Beat& beat, const Picture& picture) {
  if (event.startsAction) marks.inspected = noPage;
  switch (event.kind) {
    case Kind::hit:
      marks.hit = event.page;
      break;
    case Kind::miss:
      marks.wanted = event.page;
      break;
    case Kind::inspect:
      marks.inspected = event.page;
      break;
    case Kind::victim:
      marks.victim = event.page;
      break;
    case Kind::writeBack:
      ++marks.writeBacks;
      break;
    case Kind::announce:
      marks.banner = beat.sentence;
      break;
    case Kind::evict:
      marks.evicted = std::exchange(marks.victim, noPage);
      break;
    case Kind::load:
      marks.loaded = std::exchange(marks.wanted, noPage);
      break;
    default:
      break;
  }
  const bool leads = event.startsAction || event.kind == Kind::hand;
  if (leads && event.slot < picture.frameCount) marks.focus = event.slot;
}

// Before the step begins, look where it will.
Frame firstFocus(const Replay& replay) {
  const auto first = std::ranges::find_if(
      replay.events, [&](const Event& event) { return event.slot < replay.before.room; });
  if (first != replay.events.end()) return first->slot;
  return replay.before.shape == Picture::Shape::ring ? replay.before.hand : 0;
}

}  // namespace

Story::Story(const TimelinePtr& timeline, Playhead& playhead, Position index,
             const std::string& noun)
    : timeline_(timeline) {
  playhead.seek(index);
  before_ = playhead.cache().counters();
  replay_ = playhead.replay(index);
  after_ = playhead.cache().counters();
  const Narrator narrator = noun == "page" ? Narrator(timeline->trace(), timeline->spec())
                                           : Narrator(names(), timeline->spec(), noun);
  beats_ = narrator.beats(replay_);
  summary_ = narrator.summary(replay_);
}

Story::Story(const TimelinePtr& timeline, const Playhead& playhead)
    : timeline_(timeline),
      replay_{.before = playhead.cache().picture()},
      before_(playhead.cache().counters()),
      after_(before_) {}

Scene Story::scene(int beat) const {
  Scene scene{.to = {replay_.before, {.focus = firstFocus(replay_)}}};
  const int last = std::min(beat, length());
  if (last == 0) scene.from = scene.to;
  for (int number = 1; number <= last; ++number) {
    if (number == last) scene.from = scene.to;
    scene.events = eventsOf(beats_[number - 1]);
    for (const Event& event : scene.events) {
      mark(scene.to.marks, event, beats_[number - 1], scene.to.picture);
      scene.to.picture.apply(event);
    }
  }
  return scene;
}

Counters Story::countersAfter(int beat) const {
  if (beat == 0) return before_;
  Counters counters = after_;
  for (int later = beat; later < length(); ++later) {
    for (const Event& event : eventsOf(beats_[later])) {
      if (event.kind == Kind::evict) --counters.evictions;
      if (event.kind == Kind::writeBack) --counters.writeBacks;
    }
  }
  return counters;
}

std::span<const Event> Story::eventsOf(const Beat& beat) const {
  return std::span(replay_.events).subspan(beat.begin, beat.end - beat.begin);
}

}  // namespace clockhand
