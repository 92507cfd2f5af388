#pragma once

#include <optional>

#include <QWidget>

#include "core/labs/disk/disk_lab.h"
#include "ui/model/background_job.h"
#include "ui/model/document.h"
#include "ui/model/job_runner.h"

class QComboBox;
class QLabel;

namespace clockhand {

class ChartView;
class DiskStepper;
class NumbersView;
class Playback;
struct Chart;
struct Drawing;

// The four workloads with the cache on and off, and under the three victim searches. The open
// trace joins them as a fifth, if it is not one of them. It runs only while it is visible.
class ResultsView : public QWidget {
 public:
  ResultsView(Playback& playback, DiskStepper& disk);

  // The chart of the cache on against off.
  void exportMain() { exportChart(&Results::onAndOff); }
  void copyMain() { copyChart(&Results::onAndOff); }

 protected:
  void resizeEvent(QResizeEvent*) override { showCharts(); }

 private:
  struct Request {
    DiskSettings settings;
    Pane pane;
    std::uint32_t searchFrames = 0;  // The victim searches need a size, which the pane may lack.
    TracePtr own;                    // May be null.
    std::string ownNote;             // Says what those steps are.

    bool operator==(const Request&) const = default;
  };
  struct Results {
    DiskReport onAndOff;
    DiskReport searches;
    Request request;
  };
  using Part = DiskReport Results::*;

  static Results run(const Request& request, Progress& progress);
  void follow();
  QWidget* newChartCard(const QString& title, ChartView* view, Part part);
  QWidget* newTableCard();
  QWidget* newOtherCacheRow();
  Part partInTable() const;
  // The policy and the size of a part, in words.
  QString cacheOf(Part part) const;
  Chart chartOf(Part part) const;
  // For export. They wait for the results, and throw as awaitResult() does.
  Table completeTable(Part part);
  Chart completeChart(Part part);
  void copyChart(Part part);
  void exportChart(Part part);
  void showCharts();
  void showResults();

  Playback& playback_;
  const DiskStepper& disk_;
  JobRunner runner_;
  QComboBox* measure_;
  QComboBox* tableChoice_;
  ChartView* onAndOff_;
  ChartView* searches_;
  NumbersView* numbers_;
  QLabel* cache_;
  std::optional<Results> results_;
};

}  // namespace clockhand
