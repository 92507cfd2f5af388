#pragma once

#include <functional>
#include <vector>

#include "ui/common/page.h"

class QHBoxLayout;
class QSplitter;

namespace clockhand {

class ExportButtons;
class Finder;
class FrameTableView;
class PaneCard;
class Runner;
class Stepper;
class Workspace;

// Steps the workspace's panes through its trace, and says why each thing happens.
class StepPage : public Page {
 public:
  explicit StepPage(Workspace& workspace);

  void exportResult() override;
  void copyResult() override;
  QList<QAction*> goActions() const override { return goActions_; }

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;
  void resizeEvent(QResizeEvent* event) override;

 private:
  QWidget* newTapeCard();
  QWidget* newRunStatus();
  QWidget* newTableCard();
  void addGoAction(const QString& text, const QKeySequence& keys, const std::function<void()>& act);
  void addGoSeparator();
  void showPanes();
  void shareRoom();
  int wantedTableHeight() const;
  void setTableHeight(int height);

  Workspace& workspace_;
  Stepper* stepper_;
  Runner* runner_;
  Finder* finder_ = nullptr;
  ExportButtons* exports_ = nullptr;
  FrameTableView* table_ = nullptr;
  QSplitter* middle_;
  QSplitter* stageAndTable_;
  bool sideSizedByUser_ = false;
  bool tableSizedByUser_ = false;
  QHBoxLayout* paneRow_ = nullptr;
  std::vector<PaneCard*> cards_;
  QList<QAction*> goActions_;
};

}  // namespace clockhand
