#pragma once

#include "ui/common/page.h"
#include "ui/playback/stepper.h"

class QStackedWidget;

namespace clockhand {

class DiskMotion;
class DiskSession;
class HandControls;
class ResultsView;
class Workspace;

// The disk-cache lab: steps a workload through a cache in front of a disk, and shows the results.
class DiskPage : public Page {
 public:
  explicit DiskPage(const Workspace& workspace);

  // The chart among the results; while stepping, the totals of the steps on show.
  void exportResult() override;
  void copyResult() override;
  QList<QAction*> goActions() const override { return goActions_; }
  bool showsScenarioNote() const override { return false; }
  bool usesSharedFrames() const override { return false; }

  const Stepper& stepper() const { return stepper_; }

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QWidget* newHead();
  QWidget* newStatus();
  QWidget* newSteppingView();
  bool showsResults() const;

  Stepper stepper_;
  DiskSession* session_;
  DiskMotion* motion_;
  HandControls* hand_;
  ResultsView* results_;
  QStackedWidget* views_;
  QList<QAction*> goActions_;
};

}  // namespace clockhand
