#pragma once

#include <optional>

#include <QWidget>

#include "ui/common/background_job.h"
#include "ui/disk/disk_session.h"

class QComboBox;

namespace clockhand {

class ChartView;
class NumbersView;
struct Chart;

// The four workloads with the cache on and off, and under the three victim searches. The steps on
// show join them as a fifth, if they are the user's own. It runs only while it is visible.
class ResultsView : public QWidget {
  Q_OBJECT

 public:
  explicit ResultsView(DiskSession& session);

  void catchUp();
  BackgroundJob& job() { return job_; }

  // The chart of the cache on against off. These do nothing until there are results.
  void exportMain();
  void copyMain();

 Q_SIGNALS:
  // Empty once a run has succeeded.
  void problem(const QString& message);

 protected:
  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  struct Request {
    DiskSettings settings;
    TracePtr own;         // May be null.
    std::string ownNote;  // Says what those steps are.

    bool operator==(const Request&) const = default;
  };
  struct Results {
    DiskReport onAndOff;
    DiskReport searches;
  };
  using Part = DiskReport Results::*;

  static Results run(const Request& request, Progress& progress);
  QWidget* newChartCard(const QString& title, ChartView* view, Part part);
  QWidget* newTableCard();
  Chart chartOf(Part part) const;
  Table table() const;
  void copyChart(Part part);
  void exportChart(Part part);
  void showResults();

  DiskSession& session_;
  BackgroundJob job_;
  QComboBox* measure_;
  QComboBox* tableChoice_;
  ChartView* onAndOff_;
  ChartView* searches_;
  NumbersView* numbers_;
  std::optional<Request> shown_;
  std::optional<Results> results_;
};

}  // namespace clockhand
