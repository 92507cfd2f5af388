#pragma once

#include <span>

#include <QObject>
#include <QVariantAnimation>

namespace clockhand {

// The clock of an animation. Its time is in substeps, and runs toward a whole-numbered target.
class Player : public QObject {
  Q_OBJECT

 public:
  explicit Player(QObject* parent);

  double time() const { return time_; }
  int target() const { return target_; }
  bool moving() const { return animation_.state() == QAbstractAnimation::Running; }

  // Both first end any motion, without arrived().
  void jumpTo(int substep);
  // From the last target. With `speed` 0 it jumps, for those who want no motion. `pace` has
  // a factor for the time of each substep, or is empty.
  void glideTo(int substep, double speed, std::span<const double> pace);

 Q_SIGNALS:
  void timeChanged(double time);
  void arrived();

 private:
  void setTime(double time);

  QVariantAnimation animation_;
  double time_ = 0;
  int target_ = 0;
};

}  // namespace clockhand
