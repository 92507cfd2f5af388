#pragma once

#include "core/report/frame_table.h"
#include "ui/common/page.h"

class QMenu;
class QTabBar;

namespace clockhand {

class DiffersPanel;
class ExerciseBar;
class QuestionPanel;
class RoundTable;
class Session;
class Workspace;

// The student predicts each step before it is shown, or asks why a figure of their own differs.
class PracticePage : public Page {
 public:
  explicit PracticePage(Workspace& workspace);

  // The blank exercise.
  void exportResult() override;
  void copyResult() override;
  QList<QAction*> goActions() const override { return goActions_; }
  bool showsScenarioNote() const override { return false; }

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QWidget* newTapeCard();
  QWidget* newStageCard();
  QWidget* newTableCard();
  QWidget* newSideCard();
  QWidget* newPredictTab();
  void addGoActions();
  void showTab(int index);
  void shareRoom();
  FrameTableOptions sheet(bool blank) const;
  void exportSheet(bool blank);

  Workspace& workspace_;
  Session* session_;
  ExerciseBar* exercises_;
  RoundTable* table_;
  QuestionPanel* question_;
  DiffersPanel* differs_;
  QTabBar* tabs_;
  QMenu* copyMenu_ = nullptr;
  QWidget* side_ = nullptr;
  QList<QAction*> goActions_;
};

}  // namespace clockhand
