#pragma once

#include <QWidget>

#include "ui/playback/stepper.h"

class QBoxLayout;

namespace clockhand {

class FoldingPanel;
class Playback;

// What every page that steps has round its own parts: the tape bar above, a panel on the right and
// the transport below. The frame that is visible holds the one tape bar and the one transport.
class StepperFrame : public QWidget {
 public:
  // Where the window is narrow, the panel folds behind a button that has its title, and the
  // present sentence stands beside that. A panel with no title never folds.
  StepperFrame(Playback& playback, QWidget* main, QWidget* panel, const QString& panelTitle,
               Stepper::Options options = {});

  FoldingPanel& panel() { return *panel_; }
  // Makes an action of the panel bring it into view first. Returns the action.
  QAction* revealing(QAction* action);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QWidget* newFoldedRow();

  Playback& playback_;
  Stepper::Options options_;
  FoldingPanel* panel_;
  QBoxLayout* body_ = nullptr;
};

}  // namespace clockhand
