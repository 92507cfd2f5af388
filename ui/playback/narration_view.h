#pragma once

#include <QWidget>

class QLabel;

namespace clockhand {

class Stepper;

// "What is happening": the active pane's step in words, whole or action by action. Screen readers
// are told each new text.
class NarrationView : public QWidget {
 public:
  explicit NarrationView(Stepper& stepper);

 private:
  void tell();

  Stepper& stepper_;
  QLabel* heading_;
  QLabel* text_;
};

}  // namespace clockhand
