#pragma once

#include <QWidget>

class QLabel;
class QSpinBox;

namespace clockhand {

class Playback;
class Session;
class Document;

// What is practised: the policy, and a numbered exercise or the part of a long trace. An exercise
// becomes the document's trace, so the other pages can show it too.
class ExerciseBar : public QWidget {
 public:
  ExerciseBar(Playback& playback, Session& session);

  void newExercise();

 private:
  void setExercise(int number, bool following = false);
  void followPane();
  void showSettings();

  Playback& playback_;
  Document& document_;
  Session& session_;
  QSpinBox* number_;
  QSpinBox* length_;
  QSpinBox* from_;
  QWidget* exerciseFields_ = nullptr;
  QWidget* partFields_ = nullptr;
  int lastNumber_ = 0;
};

}  // namespace clockhand
