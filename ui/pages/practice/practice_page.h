#pragma once

#include "core/report/frame_table/frame_table.h"
#include "ui/widgets/page.h"

class QMenu;
class QStackedWidget;
class QTabBar;

namespace clockhand {

class DiffersPanel;
class ExamView;
class ExerciseBar;
class QuestionPanel;
class Playback;
class RuleAndOptions;
class QuizRunner;

// The student predicts each step before it is shown, or asks why an answer of their own differs.
class PracticePage : public Page {
 public:
  explicit PracticePage(Playback& playback);

  // The blank exercise.
  void exportResult() override;
  void copyResult() override;
  void exportWorksheets();
  QList<QAction*> goActions() const override;

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QWidget* newStageCard();
  QWidget* newSheetsButton();
  QWidget* newSideCard();
  QWidget* newPredictTab();
  void addGoActions();
  void showMode(bool exam);

  void showTab(int index);
  FrameTableOptions sheet(bool blank) const;
  void exportSheet(bool blank);

  Playback& playback_;
  QuizRunner* quiz_;
  ExerciseBar* exercises_;
  QuestionPanel* question_;
  DiffersPanel* differs_;
  QTabBar* tabs_;
  QStackedWidget* modes_;
  ExamView* exam_;
  QWidget* stageCard_ = nullptr;
  RuleAndOptions* rule_ = nullptr;
  QMenu* copyMenu_ = nullptr;
  QList<QAction*> goActions_;
};

}  // namespace clockhand
