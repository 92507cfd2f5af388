#pragma once

#include "ui/dialogs/export/save_dialog.h"
#include "ui/render/animation/storyboard.h"

class QComboBox;
class QLabel;

namespace clockhand {

// Asks for an animation's file, steps, pace and title. While the steps are more than the format
// holds, it says so and cannot be accepted.
class AnimationDialog : public SaveDialog {
 public:
  // It offers a short trace whole, and of a long one the steps from the one before `position`.
  AnimationDialog(QWidget* parent, Position length, Position position);

  AnimationOptions animationOptions() const;
  void accept() override;

 private:
  void showFormatLimits();

  StepRangeBoxes steps_;
  QComboBox* unit_;
  QComboBox* speed_;
  QLineEdit* title_;
  QLabel* problem_;
};

}  // namespace clockhand
