#pragma once

#include <vector>

#include <QWidget>

#include "core/engine/timeline.h"
#include "core/report/narration/miss_explanation.h"
#include "ui/model/job_runner.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

class Stepper;

// "Why this miss?": how the page came to be absent, with a link to the step that removed it, and
// whether a better cache hits here. Where compared caches disagree, it tells both sides. It also
// holds the way back from a link.
class MissPanel : public QWidget {
 public:
  explicit MissPanel(Stepper& stepper);

 private:
  QLabel* newLinkLabel(const QString& name);
  void readTimelines();
  void explain();
  void showStatement(QLabel& label, const Statement& statement, std::size_t pane);

  Stepper& stepper_;
  JobRunner runner_;
  QLabel* heading_;
  QLabel* cause_;
  QLabel* otherSide_;
  QLabel* verdict_;
  QPushButton* back_;
  std::vector<Playhead> playheads_;
  Baselines baselines_;
};

}  // namespace clockhand
