#pragma once

#include <QSplitter>

namespace clockhand {

class RuleAndOptions;
class Stepper;

// The narration, then a page's own `notes` on the step, and under a divider the rule. Until the
// user drags the divider, it gives more room to long notes and to the options.
class SideCard : public QSplitter {
 public:
  SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule);

 protected:
  bool event(QEvent* event) override;

 private:
  void shareRoom();

  RuleAndOptions* rule_;
  bool sizedByUser_ = false;
};

}  // namespace clockhand
