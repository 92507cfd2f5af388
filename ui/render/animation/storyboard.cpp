#include "ui/render/animation/storyboard.h"

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/stage_drawing.h"

namespace clockhand {
namespace {

int beatsOfLongest(const std::vector<StepAnimationPtr>& animations) {
  int beats = 1;
  for (const StepAnimationPtr& animation : animations) beats = std::max(beats, animation->length());
  return beats;
}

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
  return {animations[pane], std::min(beat, animations[pane]->length()), size, font};
}

RuleText Take::rule(std::size_t pane) const {
  RuleText text(timelines[pane]->spec().rule());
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
    const int beats = position == options_.begin ? 0 : beatsOfLongest(animations);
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
  for (const TimelinePtr& timeline : timelines_) {
    const std::string policy = timeline->spec().title();
    if (std::ranges::count(policies, policy) == 0) policies.push_back(policy);
  }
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
  Animations animations(timelines_.size());
  for (std::size_t pane = 0; pane < timelines_.size(); ++pane) {
    playheads[pane].seek(options_.begin);
    animations[pane] = std::make_shared<StepAnimation>(timelines_[pane], playheads[pane]);
  }
  visit(options_.begin, animations);
  for (Position index = options_.begin; index < options_.end; ++index) {
    for (std::size_t pane = 0; pane < timelines_.size(); ++pane) {
      animations[pane] = std::make_shared<StepAnimation>(timelines_[pane], playheads[pane], index);
    }
    visit(index + 1, animations);
  }
}

void Storyboard::addStop(Position position, const Animations& animations, int firstBeat,
                         int lastBeat) {
  const Trace& trace = timelines_.front()->trace();
  const bool still = lastBeat == 0;
  std::string label =
      fmt::format("{}{} {} of {}", still ? "before " : "", stepNoun(trace),
                  grouped(still ? position + 1 : position), grouped(trace.length()));
  if (!still && options_.byAction) {
    label += fmt::format(", action {} of {}", lastBeat, beatsOfLongest(animations));
  }
  Stop stop{position, firstBeat, lastBeat, qs(label)};
  stop.label[0] = stop.label[0].toUpper();
  for (const StepAnimationPtr& animation : animations) {
    const int beat = std::min(lastBeat, animation->length());
    stop.counts.push_back(paneCounts(*animation, beat));
    if (still) {
      stop.sentences.push_back(qs(animation->timeline().spec().info().summary));
    } else if (options_.byAction && beat > 0) {
      stop.sentences.push_back(qs(animation->beats()[beat - 1].sentence));
    } else {
      stop.sentences.push_back(qs(animation->summary()));
    }
  }
  stops_.push_back(std::move(stop));
}

}  // namespace clockhand
