#include "core/report/frame_table/step_records.h"

#include <algorithm>

namespace clockhand {
namespace {

Frame framesWorthShowing(const Simulator& cache, const PolicySpec& spec) {
  const Frame reached = cache.framesReached();
  if (const auto ways = spec.ways()) return (reached + *ways - 1) / *ways * *ways;
  return spec.info().variableSize ? reached : std::max(reached, cache.pagesSeen());
}

}  // namespace

StepRecord nextRecord(Playhead& playhead, const Narrator* narrator, Picture before) {
  const Timeline& timeline = playhead.timeline();
  const Position index = playhead.position();
  Replay replay = playhead.replayNext(std::move(before), narrator != nullptr);
  const Event* choice = findEvent(replay.events, Event::Kind::pickSet);
  const Frame touched =
      replay.step.hasPage() ? playhead.cache().frameOf(replay.step.page()) : noSlot;
  StepRecord record{.number = index + 1,
                    .step = replay.step,
                    .outcome = timeline.outcomes()[index],
                    .evicted = pagesOf(replay.events, Event::Kind::evict),
                    .writtenBack = pagesOf(replay.events, Event::Kind::writeBack),
                    .touched = touched,
                    .set = choice ? std::optional(choice->set) : std::nullopt,
                    .after = playhead.cache().picture(),
                    .facts = factsOfStep(timeline, index, touched, replay.time),
                    .explanation = narrator ? narrator->summary(replay) : ""};
  record.events = std::move(replay.events);
  return record;
}

StepWalker::StepWalker(const TimelinePtr& timeline, const FrameTableOptions& options)
    : options_(options),
      playhead_(timeline),
      narrator_(timeline->trace(), timeline->spec()),
      end_(std::min(options.end, timeline->length())),
      begin_(std::min(options.begin, end_)),
      shownFrames_(timeline->frameCount()),
      hasWrites_(timeline->trace().hasWrites()) {
  constexpr Frame smallCache = 16;
  if (shownFrames_ > smallCache) {
    playhead_.seek(end_);
    shownFrames_ = std::min(shownFrames_, framesWorthShowing(playhead_.cache(), timeline->spec()));
  }
  playhead_.seek(begin_);
  current_.after = playhead_.cache().picture();
  current_.facts = factsOfStep(*timeline, 0, noSlot, {});
}

std::string StepWalker::names(std::span<const PageId> pages, std::string_view separator) const {
  std::string text;
  for (const PageId page : pages) text.append(text.empty() ? "" : separator).append(name(page));
  return text;
}

double StepWalker::fractionDone() const {
  return 1 - static_cast<double>(remaining()) / std::max<Position>(end_ - begin_, 1);
}

const StepRecord& StepWalker::next() {
  current_ =
      nextRecord(playhead_, options_.explain ? &narrator_ : nullptr, std::move(current_.after));
  return current_;
}

bool differInSize(const StepWalkers& walkers) {
  return std::ranges::any_of(walkers, [&](const StepWalker& walker) {
    return walker.timeline().frames() != walkers.front().timeline().frames();
  });
}

}  // namespace clockhand
