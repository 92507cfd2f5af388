#pragma once

#include <optional>

#include "ui/charts/chart.h"
#include "ui/charts/wording.h"
#include "ui/common/page.h"

class QLabel;
class QLineEdit;
class QPushButton;

namespace clockhand {

class ChartControls;
class ChartView;
class NumbersView;
class PolicyList;
class StudyRunner;
class Workspace;

// Charts of the workspace's trace, with their numbers beside them.
class ChartsPage : public Page {
 public:
  explicit ChartsPage(Workspace& workspace);

  void exportResult() override;
  void copyResult() override;

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QWidget* newChartCard();
  QWidget* newFooter();
  QWidget* newNumbersCard();

  void measure();
  void measureUnzoomed();
  void showFindings();
  void showValues();
  void showLeftOut();
  void showFooter();
  void showPlace();

  void goTo(double x);
  void compare(const FoundAnomaly& found);

  const Findings& findings() const;
  Presentation presentation() const;
  // For export, where they say so if they are unfinished.
  Chart printedChart() const;
  Table printedTable() const;
  QString fileName() const;

  Workspace& workspace_;
  StudyRunner* runner_;
  ChartControls* controls_;
  PolicyList* policies_;
  ChartView* view_;
  NumbersView* numbers_;
  QLineEdit* title_ = nullptr;
  QPushButton* resetZoom_ = nullptr;
  QLabel* leftOut_ = nullptr;
  QLabel* status_ = nullptr;
  QPushButton* anomalies_ = nullptr;
  QPushButton* toStepPage_ = nullptr;
  QPushButton* resume_ = nullptr;
  QWidgetList needFindings_;  // Disabled while there is nothing to show.
  QString failure_;
  std::optional<Chart::Range> zoom_;
};

}  // namespace clockhand
