#pragma once

#include <vector>

#include <QWidget>

namespace clockhand {

class Stepper;

// The actions of the active pane's step, one on each line. The one that plays is lit, and a click
// on a line plays it.
class NarrationList : public QWidget {
 public:
  explicit NarrationList(Stepper& stepper);

  // One for each line of the step.
  std::vector<QRect> lineBoxes(int width) const { return lineBoxes(width, font()); }
  int heightIn(const QFont& font, int width) const;
  // -1 if no step is on show.
  int litLine() const;
  int lineOf(int substep) const;
  int heightForWidth(int width) const override { return heightIn(font(), width); }
  QSize sizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  int lineAt(const QPoint& point) const;  // -1 if there is none.
  std::vector<QRect> lineBoxes(int width, const QFont& font) const;
  void light();

  Stepper& stepper_;
  QStringList lines_;
};

}  // namespace clockhand
