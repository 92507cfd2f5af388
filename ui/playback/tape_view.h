#pragma once

#include <QWidget>

#include "ui/render/tape.h"

namespace clockhand {

class Stepper;

// The stepper's tape. Clicking a reference goes there.
class TapeView : public QWidget {
 public:
  explicit TapeView(Stepper& stepper);

  // Where the step at `index` is drawn; it may be outside the widget.
  QRectF chipRect(Position index) const;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  Tape tape() const;
  Position indexAt(double x) const;  // `never` if there is none.
  void paintQuizChip(QPainter& painter, const Tape& shown, Position index) const;

  Stepper& stepper_;
};

}  // namespace clockhand
