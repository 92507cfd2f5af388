#pragma once

#include "ui/widgets/page.h"

class QStackedWidget;
class QTabBar;

namespace clockhand {

class DiskStepper;
class HandControls;
class Playback;
class ResultsView;
struct Table;

// The disk-cache lab: steps the open trace through a cache in front of a disk, and shows the
// results of the lab's workloads.
class DiskPage : public Page {
 public:
  explicit DiskPage(Playback& playback);

  // The chart among the results; while stepping, the totals of the open trace.
  void exportResult() override;
  void copyResult() override;
  QList<QAction*> goActions() const override;

 protected:
  void keyPressEvent(QKeyEvent* event) override;

 private:
  QWidget* newHead();
  QWidget* newSteppingView();
  void showView();
  Table totals();

  Playback& playback_;
  DiskStepper* disk_;
  HandControls* hand_;
  ResultsView* results_;
  QTabBar* tabs_;
  QStackedWidget* views_;
  QAction* optionsAction_ = nullptr;
};

}  // namespace clockhand
