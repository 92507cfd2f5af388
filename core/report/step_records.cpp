#include "core/report/step_records.h"

#include <algorithm>

namespace clockhand {

StepWalker::StepWalker(const TimelinePtr& timeline, const FrameTableOptions& options)
    : options_(options),
      playhead_(timeline),
      narrator_(timeline->trace(), timeline->spec()),
      end_(std::min(options.end, timeline->length())),
      begin_(std::min(options.begin, end_)),
      shownFrames_(timeline->frames()),
      hasWrites_(timeline->trace().writeCount() > 0 ||
                 std::ranges::any_of(timeline->trace().preload(), &Reference::isWrite)) {
  constexpr Frame smallCache = 16;
  if (shownFrames_ > smallCache) {
    playhead_.seek(end_);
    shownFrames_ = std::min(shownFrames_, playhead_.cache().pagesSeen());
  }
  playhead_.seek(begin_);
  current_.after = playhead_.cache().picture();
}

double StepWalker::fractionDone() const {
  return 1 - static_cast<double>(remaining()) / std::max<Position>(end_ - begin_, 1);
}

const StepRecord& StepWalker::next() {
  const Position index = playhead_.position();
  Replay replay{timeline().trace().steps()[index], std::move(current_.after), playhead_.advance()};
  const Event* eviction = findEvent(replay.events, Event::Kind::evict);
  current_ = {.number = index + 1,
              .step = replay.step,
              .outcome = timeline().outcomes()[index],
              .evicted = eviction ? eviction->page : noPage,
              .after = playhead_.cache().picture(),
              .explanation = options_.explain ? narrator_.summary(replay) : ""};
  current_.events = std::move(replay.events);
  return current_;
}

}  // namespace clockhand
