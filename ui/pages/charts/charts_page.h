#pragma once

#include <optional>

#include "core/report/charts/study_labels.h"
#include "ui/render/charts/chart.h"
#include "ui/widgets/page.h"

class QLabel;
class QLineEdit;
class QPushButton;

namespace clockhand {

class ChartControls;
class ChartView;
class FurtherTraces;
class NumbersView;
class PolicyList;
class StudyRunner;
class Document;

// Charts of the document's trace, with what was counted and their numbers beside them.
class ChartsPage : public Page {
 public:
  explicit ChartsPage(Document& document);

  void exportResult() override;
  void copyResult() override;
  void exportReport();

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  QWidget* newChartCard();
  QWidget* newFooter();
  QWidget* newSidePanel();
  QWidget* newFactsCard();
  QWidget* newNumbersCard();

  void measure();
  void showResult();
  void showValues();
  void showLeftOut();
  void showFooter();
  void showPlace();

  void goTo(double x);
  void stepFromHere();
  void stepToEviction();
  void compare(const FoundAnomaly& found);

  const StudyResult& result() const;
  Presentation presentation() const;
  Chart presentChart() const;
  // For export. They wait until all is measured, and throw as awaitResult() does.
  void complete();
  Chart completeChart();
  Table completeTable();
  QString fileName() const;

  Document& document_;
  StudyRunner* runner_;
  FurtherTraces* further_;
  ChartControls* controls_;
  PolicyList* policies_;
  ChartView* view_;
  NumbersView* numbers_;
  QLineEdit* title_ = nullptr;
  QPushButton* resetZoom_ = nullptr;
  QLabel* leftOut_ = nullptr;
  QLabel* status_ = nullptr;
  QPushButton* spread_ = nullptr;
  QPushButton* anomalies_ = nullptr;
  QPushButton* toStepPage_ = nullptr;
  QLabel* facts_ = nullptr;
  QPushButton* toEviction_ = nullptr;
  QWidget* jobStatus_ = nullptr;
  // Disabled while there is nothing to show.
  QWidgetList needChart_;
  QWidgetList needNumbers_;
  Study unzoomed_;  // What `zoom_` belongs to.
  std::optional<Chart::Range> zoom_;
};

}  // namespace clockhand
