#pragma once

#include <vector>

#include <QWidget>

#include "core/trace/trace.h"

namespace clockhand {

class Stepper;

// The whole trace as a slider, with a track for each pane that shows where its misses are.
class Scrubber : public QWidget {
 public:
  explicit Scrubber(Stepper& stepper);

  QSize minimumSizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;

 private:
  QRectF track() const;
  void measureMisses();

  Stepper& stepper_;
  // By pane, the share of misses in each stretch of the trace; negative if it has no reference.
  std::vector<std::vector<double>> missShares_;
};

}  // namespace clockhand
