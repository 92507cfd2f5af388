#pragma once

#include "core/trace/reference.h"
#include "ui/common/widgets.h"

class QPushButton;

namespace clockhand {

class CountersView;
class PolicyButton;
class StageView;
class Stepper;
class Workspace;

// One of the workspace's panes: its policy, its counters and its stage. It is made for
// the number of panes that the workspace has at the time.
class PaneCard : public Card {
  Q_OBJECT

 public:
  PaneCard(Workspace& workspace, Stepper& stepper, std::size_t index);

  const StageView& stage() const { return *stage_; }

 Q_SIGNALS:
  void pageClicked(clockhand::PageId page);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  QPushButton* newCloseButton();
  void showSettings();
  void showStep();
  void showCounters();
  bool hasRun() const;

  Workspace& workspace_;
  Stepper& stepper_;
  std::size_t index_;
  bool alone_;
  PolicyButton* policy_;
  QLabel* frames_;  // Shown when the panes differ in size.
  CountersView* counters_;
  StageView* stage_;
};

// Adds a pane with a policy that none has yet, if there is room for one.
void addPane(Workspace& workspace);

}  // namespace clockhand
