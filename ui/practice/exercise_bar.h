#pragma once

#include <QWidget>

#include "core/trace/trace.h"

class QLabel;
class QSpinBox;

namespace clockhand {

class PolicyButton;
class Session;
class Workspace;

// What is practised: the policy, and a numbered exercise or the part of a long trace. An exercise
// becomes the workspace's trace, so the other pages can show it too.
class ExerciseBar : public QWidget {
 public:
  ExerciseBar(Workspace& workspace, Session& session);

  void newExercise();

 private:
  bool onExercise() const;
  void setExercise();
  void followPane();
  void showSettings();

  Workspace& workspace_;
  Session& session_;
  PolicyButton* policy_;
  QSpinBox* number_;
  QSpinBox* length_;
  QSpinBox* from_;
  QWidget* exerciseFields_;
  QWidget* partFields_;
  TracePtr exercise_;
};

}  // namespace clockhand
