#pragma once

#include <QWidget>

#include "ui/model/document.h"

class QPushButton;
class QSpinBox;

namespace clockhand {

class Playback;
class QuizRunner;

// What is practised: the policy, and a numbered exercise or the part of a long trace. An exercise
// becomes the document's trace, so the other pages can show it too.
class ExerciseBar : public QWidget {
 public:
  ExerciseBar(Playback& playback, QuizRunner& quiz);

  void newExercise();
  QPushButton* examButton() const { return exam_; }

 private:
  void setExercise(int number, bool following = false);
  void followPane();
  void showSettings();

  Playback& playback_;
  Document& document_;
  QuizRunner& quiz_;
  QSpinBox* number_;
  QSpinBox* length_;
  QSpinBox* from_;
  QPushButton* exam_;
  QWidget* lengthField_;
  QWidget* partFields_;
  std::shared_ptr<Document::Identity> identity_;  // Tells an edit from an opening.
};

}  // namespace clockhand
