#pragma once

#include "ui/common/widgets.h"

namespace clockhand {

class DiskMotion;
class DiskSession;
class Stepper;

// What stands beside the scene: the narration, the step's disk accesses, the rule and the options.
class DiskSidePanel : public Card {
 public:
  DiskSidePanel(DiskSession& session, Stepper& stepper, DiskMotion& motion);

  QSize sizeHint() const override;

 protected:
  bool event(QEvent* event) override;

 private:
  QWidget* narration_;
  QLabel* accesses_;
};

}  // namespace clockhand
