#pragma once

#include <vector>

#include <QWidget>

#include "core/engine/event.h"

namespace clockhand {

class Stepper;

// The active pane's rule. The line of the action on show is lit, and those that the step has
// already followed are tinted.
class RuleView : public QWidget {
  Q_OBJECT

 public:
  explicit RuleView(Stepper& stepper);

  int heightForWidth(int width) const override;
  std::vector<QRect> textBoxes(int width) const;  // By row.

 Q_SIGNALS:
  // For a scroll area to follow.
  void lit(const QRect& line);

 protected:
  void paintEvent(QPaintEvent* event) override;

 private:
  struct Row {
    Line line = 0;
    int indent = 0;
    QString text;
  };

  void readRule();
  void light();
  bool isLit(Line line) const { return !followed_.empty() && followed_.back() == line; }
  QRect boxOf(Line line, const std::vector<QRect>& boxes) const;

  Stepper& stepper_;
  std::vector<Row> rows_;
  std::vector<Line> followed_;  // The last is lit.
};

}  // namespace clockhand
