#pragma once

#include <functional>

#include <QList>
#include <QWidget>

namespace clockhand {

class Stepper;

// Start, back, play, forward and end; the size of a step; the scrubber; the speed.
class TransportBar : public QWidget {
 public:
  explicit TransportBar(Stepper& stepper);

  // For the Go menu, which is what makes their shortcuts work.
  const QList<QAction*>& menuActions() const { return menuActions_; }

 private:
  QAction* addMove(const QString& text, const QKeySequence& keys,
                   const std::function<void()>& move);
  QWidget* newStepSizeBox();
  QWidget* newSpeedChoice();

  Stepper& stepper_;
  QList<QAction*> menuActions_;
};

}  // namespace clockhand
