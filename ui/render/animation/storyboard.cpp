#include "ui/render/animation/storyboard.h"

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/step_words.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/stage_drawing.h"

namespace clockhand {
namespace {

[[noreturn]] void refuseBeats(int mostBeats, Position first, Position tooFar) {
  const std::string limit = fmt::format("This format holds at most {} actions", grouped(mostBeats));
  if (tooFar == first) {
    throw UsageError(fmt::format("{}, and step {} alone has more. Begin at a later step.", limit,
                                 grouped(first)));
  }
  throw UsageError(fmt::format("{}, and these steps have more. End at step {} or earlier.", limit,
                               grouped(tooFar - 1)));
}

}  // namespace

Tape Take::tape(double width, double em, double progress) const {
  Tape shown(timelines, width, em, stop.position, tapeMoves() ? progress : 1);
  for (const StepAnimationPtr& animation : animations) shown.follow(*animation, beat);
  return shown;
}

Transition Take::stage(std::size_t pane, const QSizeF& size, const QFont& font) const {
  return {animations[pane], beat, size, font};
}

RuleText Take::rule(std::size_t pane) const {
  RuleText text(shownRule(*timelines[pane]));
  text.light(*animations[pane], beat);
  return text;
}

Storyboard::Storyboard(std::vector<TimelinePtr> timelines, AnimationOptions options, int mostBeats,
                       const Progress& progress)
    : timelines_(std::move(timelines)), options_(std::move(options)) {
  assert(options_.begin < options_.end && options_.end <= timelines_.front()->length());
  int total = 0;
  forEachPosition([&](Position position, const Animations& animations) {
    progress.stopIfCancelled();
    const int beats = beatsOfLongest(animations);
    total += beats;
    if (total > mostBeats) refuseBeats(mostBeats, options_.begin + 1, position);
    if (beats > 0 && options_.byAction) {
      for (int beat = 1; beat <= beats; ++beat) addStop(position, animations, beat, beat);
    } else {
      addStop(position, animations, std::min(beats, 1), beats);
    }
  });
}

QString Storyboard::title() const {
  if (!options_.title.empty()) return qs(options_.title);
  std::vector<std::string> policies;
  for (const TimelinePtr& timeline : timelines_) addOnce(policies, timeline->spec().title());
  return qs(listed(policies) +
            (options_.traceName.empty() ? ", step by step" : ": " + options_.traceName));
}

void Storyboard::play(Progress& progress, const std::function<void(const Take&)>& show) const {
  std::size_t next = 0;
  forEachPosition([&](Position position, const Animations& animations) {
    for (; next < stops_.size() && stops_[next].position == position; ++next) {
      for (int beat = stops_[next].firstBeat; beat <= stops_[next].lastBeat; ++beat) {
        progress.report(static_cast<double>(next) / static_cast<double>(stops_.size()));
        show({timelines_, animations, stops_[next], beat});
      }
    }
  });
}

void Storyboard::forEachPosition(
    const std::function<void(Position, const Animations&)>& visit) const {
  std::vector<Playhead> playheads(timelines_.begin(), timelines_.end());
  for (Position position = options_.begin; position <= options_.end; ++position) {
    visit(position, animationsAt(timelines_, playheads, position, position == options_.begin));
  }
}

void Storyboard::addStop(Position position, const Animations& animations, int firstBeat,
                         int lastBeat) {
  const Trace& trace = timelines_.front()->trace();
  const bool still = lastBeat == 0;
  std::string label =
      fmt::format("{}{} of {}", still ? "before " : "",
                  stepNumber(trace, still ? position : position - 1), grouped(trace.length()));
  if (!still && options_.byAction) {
    label += fmt::format(", action {} of {}", lastBeat, beatsOfLongest(animations));
  }
  Stop stop{position, firstBeat, lastBeat, qs(capitalised(label))};
  for (const StepAnimationPtr& animation : animations) {
    stop.counts.push_back(qs(animation->countsAfter(lastBeat)));
    stop.sentences.push_back(qs(still               ? animation->timeline().spec().info().summary
                                : options_.byAction ? animation->sentenceAt(lastBeat)
                                                    : animation->summary()));
  }
  stops_.push_back(std::move(stop));
}

}  // namespace clockhand
