#pragma once

#include <vector>

#include <QWidget>

#include "core/engine/timeline.h"
#include "ui/model/job_runner.h"

class QLabel;
class QPushButton;

namespace clockhand {

class Stepper;
struct Statement;

// "Why this miss?": how the page came to be absent, with a link to the step that removed it, and
// whether a better cache hits here. Where compared caches disagree, it tells both sides. It also
// holds the way back from a link.
class MissPanel : public QWidget {
 public:
  explicit MissPanel(Stepper& stepper);

 private:
  // The caches against which the active one is measured, on its trace and with its frames.
  struct Yardsticks {
    TimelinePtr of;
    TimelinePtr optimal;    // Null if there is no limit on the frames.
    TimelinePtr undivided;  // The same policy without its sets; null if it has none.
  };

  QLabel* newLinkLabel(const QString& name);
  void readTimelines();
  void explain();
  void showStatement(QLabel& label, const Statement& statement, std::size_t pane);
  QString verdictText(Position index) const;

  Stepper& stepper_;
  JobRunner runner_;
  QLabel* heading_;
  QLabel* cause_;
  QLabel* otherSide_;
  QLabel* verdict_;
  QPushButton* back_;
  std::vector<Playhead> playheads_;
  Yardsticks yardsticks_;
};

}  // namespace clockhand
