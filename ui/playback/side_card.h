#pragma once

#include "ui/widgets/layouts.h"

namespace clockhand {

class RuleAndOptions;
class Stepper;

// The narration, then a page's own `notes` on the step, and under a divider the rule. Until the
// user drags the divider, it gives more room to long notes and to the options.
class SideCard : public Splitter {
 public:
  SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule);

 protected:
  bool event(QEvent* event) override;

 private:
  void shareRoom();

  RuleAndOptions* rule_;
};

}  // namespace clockhand
