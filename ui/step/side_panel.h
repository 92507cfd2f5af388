#pragma once

#include "ui/common/background_job.h"
#include "ui/common/widgets.h"

class QLineEdit;

namespace clockhand {

class OptionsForm;
class Stepper;
class Workspace;

// What stands beside the stage, for the active pane: the narration, why a miss happened, the rule,
// the options and the preload.
class SidePanel : public Card {
  Q_OBJECT

 public:
  SidePanel(Workspace& workspace, Stepper& stepper);

 Q_SIGNALS:
  void editingDone();

 protected:
  void keyPressEvent(QKeyEvent* event) override;
  void changeEvent(QEvent* event) override;

 private:
  QWidget* newRuleAndOptions();
  void reserveLines();
  std::size_t activePane() const;
  void showSettings();
  void showPreload();
  void readPreload(const QString& text);
  void showPreloadProblem(const QString& problem);

  Workspace& workspace_;
  Stepper& stepper_;
  BackgroundJob preloadJob_;
  QWidget* story_;
  QLabel* ruleHeading_;
  OptionsForm* options_;
  QWidget* framesRow_;
  QSpinBox* frames_;
  QLineEdit* preload_;
  QLabel* preloadProblem_;
};

}  // namespace clockhand
