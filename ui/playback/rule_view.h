#pragma once

#include <vector>

#include <QWidget>

#include "ui/render/rule_text.h"

namespace clockhand {

class Stepper;

// The active pane's rule, lit as the stepper moves.
class RuleView : public QWidget {
  Q_OBJECT

 public:
  explicit RuleView(Stepper& stepper);

  std::vector<QRect> textBoxes(int width) const { return rule_.textBoxes(font(), width); }

  QRect litBox(int width) const { return rule_.litBox(font(), width); }

  int tallestLineOfStep(int width) const;

 Q_SIGNALS:
  // For a scroll area to follow.
  void lit();

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  void readRule();
  void light();

  Stepper& stepper_;
  RuleText rule_;
};

}  // namespace clockhand
