#pragma once

#include <optional>

#include <QWidget>

#include "core/engine/timeline.h"
#include "ui/common/background_job.h"

class QLabel;

namespace clockhand {

class Stepper;

// "Why this miss?": how the page came to be absent, with a link to the step that removed it, and
// whether the best possible policy hits here. It is blank on any other step.
class MissPanel : public QWidget {
 public:
  explicit MissPanel(Stepper& stepper);

 private:
  void readTimeline();
  void explain();
  QString causeText(Position index);
  QString verdictText(Position index) const;

  Stepper& stepper_;
  BackgroundJob job_;
  QLabel* heading_;
  QLabel* cause_;
  QLabel* verdict_;
  std::optional<Playhead> playhead_;
  TimelinePtr optimal_;  // Of the active pane's trace and frames; null until it has run.
};

}  // namespace clockhand
