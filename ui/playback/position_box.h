#pragma once

#include <QWidget>

class QLabel;
class QLineEdit;

namespace clockhand {

class Stepper;

// "Reference [4] of 7": shows the position, and goes to a number that is typed.
class PositionBox : public QWidget {
  Q_OBJECT

 public:
  explicit PositionBox(Stepper& stepper);

  void edit();

 Q_SIGNALS:
  void editingDone();

 private:
  void showPosition();
  void goToTyped();

  Stepper& stepper_;
  QLabel* noun_;
  QLineEdit* number_;
  QLabel* length_;
};

}  // namespace clockhand
