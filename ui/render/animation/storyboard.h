#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include <QString>
#include <QStringList>

#include "core/base/progress.h"
#include "ui/render/rule_text.h"
#include "ui/render/stage/stage_drawing.h"
#include "ui/render/stage/transition.h"
#include "ui/render/tape.h"

namespace clockhand {

struct AnimationOptions {
  Position begin = 0;  // The steps, counting from 0. There is at least one.
  Position end = 0;
  bool byAction = true;  // Else it stops only after each whole step.
  double speed = 1;
  std::string title;      // If empty, one is made from the policies and `traceName`.
  std::string traceName;  // May be empty.
};

// A keyframe is a point at which an exported animation pauses, with the words shown on the way to
// it.
struct Keyframe {
  Position position = 0;
  int firstSubstep = 0;  // The substeps that lead to it; both are 0 for the opening image.
  int lastSubstep = 0;
  QString label;       // "Reference 4 of 7, action 3 of 9"
  QStringList counts;  // `counts` and `sentences` are by pane.
  QStringList sentences;

  int substepCount() const { return lastSubstep - firstSubstep + 1; }
};

// One substep of all the panes, as the window would paint it. `progress` runs from 0 to 1 through
// it.
struct SubstepView {
  const std::vector<TimelinePtr>& timelines;
  const Animations& animations;
  const Keyframe& keyframe;
  int substep = 0;

  bool endsKeyframe() const { return substep == keyframe.lastSubstep; }
  // The position up to which all steps have been shown to their end.
  Position done() const {
    return keyframe.position - (substep < substepsOfLongest(animations) ? 1 : 0);
  }
  bool tapeMoves() const { return substep == 1; }
  // A pane that has run out of substeps waits for the others.
  bool stageMoves(std::size_t pane) const {
    return substep > 0 && substep <= animations[pane]->length();
  }

  Tape tape(double width, double em, double progress) const;
  Transition stage(std::size_t pane, const QSizeF& size, const QFont& font) const;
  RuleText rule(std::size_t pane) const;
};

// A storyboard is what an exported animation shows and says, whatever its format. Only the words
// are kept; the pictures are made again step by step, since those of a large cache take much
// memory.
class Storyboard {
 public:
  // The timelines are of one trace. Throws a UsageError if the steps have over `mostSubsteps`
  // substeps.
  Storyboard(std::vector<TimelinePtr> timelines, AnimationOptions options, int mostSubsteps,
             const Progress& progress);

  const std::vector<TimelinePtr>& timelines() const { return timelines_; }
  const std::vector<Keyframe>& keyframes() const { return keyframes_; }
  Position begin() const { return options_.begin; }
  Position end() const { return options_.end; }
  double speed() const { return options_.speed; }
  QString title() const;

  // Every substep in its order, from the opening image. Throws Cancelled.
  void play(Progress& progress, const std::function<void(const SubstepView&)>& show) const;

 private:
  void forEachPosition(const std::function<void(Position, const Animations&)>& visit) const;
  void addKeyframe(Position position, const Animations& animations, int firstSubstep,
                   int lastSubstep);

  std::vector<TimelinePtr> timelines_;
  AnimationOptions options_;
  std::vector<Keyframe> keyframes_;
};

}  // namespace clockhand
