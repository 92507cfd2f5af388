#pragma once

#include "ui/widgets/layouts.h"

namespace clockhand {

class NarrationView;
class RuleAndOptions;
class Stepper;

// The narration, then a page's own `notes` on the step, and under a divider the rule or the
// options. Until the user drags the divider, each part gets the room that it needs. Where that is
// too much, the narration comes first, since the rule keeps its lit line in view.
class SideCard : public Splitter {
 public:
  SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule);

 protected:
  bool event(QEvent* event) override;

 private:
  void shareRoom();

  NarrationView* narration_;
  RuleAndOptions* rule_;
};

}  // namespace clockhand
