#pragma once

#include <QWidget>

#include "core/trace/trace.h"

namespace clockhand {

class Stepper;

// The references round the present one, each past one marked as a hit or a miss in every pane.
// Later ones give nothing away. Clicking one goes there.
class TapeView : public QWidget {
 public:
  explicit TapeView(Stepper& stepper);

  // Where the step at `index` is drawn; it may be outside the widget.
  QRectF chipRect(Position index) const;
  QSize sizeHint() const override;
  QSize minimumSizeHint() const override;

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  double pitch() const;
  double firstShown() const;
  Position indexAt(double x) const;  // `never` if there is none.
  void paintChip(QPainter& painter, Position index) const;

  Stepper& stepper_;
  int nameLength_ = 1;
};

// "7", "W 7", "sync"
QString stepText(const Trace& trace, Position index);

}  // namespace clockhand
