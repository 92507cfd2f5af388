#pragma once

#include <QWidget>

class QLabel;
class QScrollArea;

namespace clockhand {

class NarrationList;
class Stepper;

// In place of a sentence, while no step is on show.
inline constexpr const char* howToStep = "Press → to step, or Space to play.";

// What is happening in the active pane: the step's outcome, and under it the list of its actions.
class NarrationView : public QWidget {
 public:
  explicit NarrationView(Stepper& stepper);

  // What it needs besides its minimum height, to show all of its lines.
  int heightBeyondMinimum(int width) const;

 protected:
  void showEvent(QShowEvent* event) override;

 private:
  void tell();
  int lineWidthIn(int width) const;
  void fitType();
  void revealLitLine();

  Stepper& stepper_;
  QLabel* outcome_;
  QLabel* introduction_;
  NarrationList* list_;
  QScrollArea* scroller_;
};

}  // namespace clockhand
