#pragma once

#include <vector>

#include "ui/widgets/page.h"

namespace clockhand {

class ExportButtons;
class PaneCard;
class Playback;
class StepperFrame;

// Steps the document's panes through its trace, and says why each thing happens.
class StepPage : public Page {
 public:
  explicit StepPage(Playback& playback);

  void exportResult() override;
  void copyResult() override;
  QList<QAction*> goActions() const override { return goActions_; }

 private:
  void showPanes();
  void matchScales();

  Playback& playback_;
  ExportButtons* exports_;
  QWidget* panes_;
  StepperFrame* frame_ = nullptr;
  std::vector<PaneCard*> cards_;
  QList<QAction*> goActions_;
};

}  // namespace clockhand
