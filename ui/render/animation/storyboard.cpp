#include "ui/render/animation/storyboard.h"

#include <algorithm>
#include <cassert>
#include <memory>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/stage_drawing.h"

namespace clockhand {
namespace {

[[noreturn]] void refuseSubsteps(int mostSubsteps, Position first, Position tooFar) {
  const std::string limit =
      fmt::format("This format holds at most {} actions", grouped(mostSubsteps));
  if (tooFar == first) {
    throw UsageError(fmt::format("{}, and step {} alone has more. Begin at a later step.", limit,
                                 grouped(first)));
  }
  throw UsageError(fmt::format("{}, and these steps have more. End at step {} or earlier.", limit,
                               grouped(tooFar - 1)));
}

}  // namespace

Tape SubstepView::tape(double width, double em, double progress) const {
  Tape shown(timelines, width, em, keyframe.position, tapeMoves() ? progress : 1);
  for (const StepAnimationPtr& animation : animations) shown.follow(*animation, substep);
  return shown;
}

Transition SubstepView::stage(std::size_t pane, const QSizeF& size, const QFont& font) const {
  return {animations[pane], substep, size, font};
}

RuleText SubstepView::rule(std::size_t pane) const {
  RuleText text(shownRule(*timelines[pane]));
  text.light(*animations[pane], substep);
  return text;
}

Storyboard::Storyboard(std::vector<TimelinePtr> timelines, AnimationOptions options,
                       int mostSubsteps, const Progress& progress)
    : timelines_(std::move(timelines)), options_(std::move(options)) {
  assert(options_.begin < options_.end && options_.end <= timelines_.front()->length());
  int total = 0;
  forEachPosition([&](Position position, const Animations& animations) {
    progress.stopIfCancelled();
    const int substeps = substepsOfLongest(animations);
    total += substeps;
    if (total > mostSubsteps) refuseSubsteps(mostSubsteps, options_.begin + 1, position);
    if (substeps > 0 && options_.byAction) {
      for (int substep = 1; substep <= substeps; ++substep)
        addKeyframe(position, animations, substep, substep);
    } else {
      addKeyframe(position, animations, std::min(substeps, 1), substeps);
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

void Storyboard::play(Progress& progress,
                      const std::function<void(const SubstepView&)>& show) const {
  std::size_t next = 0;
  forEachPosition([&](Position position, const Animations& animations) {
    for (; next < keyframes_.size() && keyframes_[next].position == position; ++next) {
      for (int substep = keyframes_[next].firstSubstep; substep <= keyframes_[next].lastSubstep;
           ++substep) {
        progress.report(static_cast<double>(next) / static_cast<double>(keyframes_.size()));
        show({timelines_, animations, keyframes_[next], substep});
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

void Storyboard::addKeyframe(Position position, const Animations& animations, int firstSubstep,
                             int lastSubstep) {
  const Trace& trace = timelines_.front()->trace();
  const bool still = lastSubstep == 0;
  std::string label =
      fmt::format("{}{} of {}", still ? "before " : "",
                  stepNumber(trace, still ? position : position - 1), grouped(trace.length()));
  if (!still && options_.byAction) {
    label += fmt::format(", action {} of {}", lastSubstep, substepsOfLongest(animations));
  }
  Keyframe keyframe{position, firstSubstep, lastSubstep, qs(capitalised(label))};
  for (const StepAnimationPtr& animation : animations) {
    keyframe.counts.push_back(qs(animation->countsAfter(lastSubstep)));
    keyframe.sentences.push_back(qs(still ? animation->timeline().spec().info().summary
                                    : options_.byAction ? animation->sentenceAt(lastSubstep)
                                                        : animation->summary()));
  }
  keyframes_.push_back(std::move(keyframe));
}

}  // namespace clockhand
