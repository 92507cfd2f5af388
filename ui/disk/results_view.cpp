#include "ui/disk/results_view.h"

#include <utility>

#include <QBoxLayout>
#include <QComboBox>
#include <QMenu>
#include <QPushButton>

#include "core/base/error.h"
#include "ui/charts/chart_view.h"
#include "ui/charts/figure.h"
#include "ui/charts/numbers_view.h"
#include "ui/common/widgets.h"
#include "ui/disk/disk_chart.h"
#include "ui/export/export_actions.h"

namespace clockhand {
namespace {

const QString onAndOffTitle = "Cache on against off";
const QString searchesTitle = "The three victim searches";

// A card whose head has `leading` on the left and the two buttons on the right.
QWidget* newCard(const QList<QWidget*>& leading, QPushButton* copy, QPushButton* save,
                 QWidget* body) {
  auto* head = new QHBoxLayout;
  head->setSpacing(6);
  for (QWidget* widget : leading) head->addWidget(widget);
  head->addStretch();
  head->addWidget(copy);
  head->addWidget(save);
  auto* card = new Card;
  auto* layout = new QVBoxLayout(card);
  layout->setContentsMargins(12, 6, 10, 6);
  layout->setSpacing(2);
  layout->addLayout(head);
  layout->addWidget(body, 1);
  return card;
}

}  // namespace

ResultsView::ResultsView(DiskSession& session)
    : session_(session),
      job_(this),
      measure_(named(new QComboBox, "Measure")),
      tableChoice_(named(new QComboBox, "Table")),
      onAndOff_(named(new ChartView, onAndOffTitle)),
      searches_(named(new ChartView, searchesTitle)),
      numbers_(new NumbersView) {
  for (const DiskMeasure& measure : diskMeasures()) measure_->addItem(qs(measure.title));
  tableChoice_->addItems({onAndOffTitle, searchesTitle});
  auto* charts = new QHBoxLayout;
  charts->addWidget(newChartCard(onAndOffTitle, onAndOff_, &Results::onAndOff), 1);
  charts->addWidget(newChartCard(searchesTitle, searches_, &Results::searches), 1);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(10, 0, 10, 8);
  layout->setSpacing(8);
  layout->addLayout(charts, 9);
  layout->addWidget(newTableCard(), 8);

  connect(measure_, &QComboBox::currentIndexChanged, this, &ResultsView::showResults);
  connect(tableChoice_, &QComboBox::currentIndexChanged, this, &ResultsView::showResults);
  connect(&session, &DiskSession::problem, this, &ResultsView::catchUp);
  connect(&job_, &BackgroundJob::failed, this, &ResultsView::problem);
  connect(&job_, &BackgroundJob::cancelled, this,
          [this] { Q_EMIT problem("The run was cancelled."); });
}

void ResultsView::catchUp() {
  job_.drop();
  if (!isVisible() || !session_.upToDate()) return;
  Request request{session_.settings()};
  const SteppedRun& stepped = *session_.run();
  if (stepped.name == ownStepsName && stepped.trace->length() > 0) {
    request.own = stepped.trace;
    request.ownNote = "“" + stepped.name + "”: " + stepped.origin;
  }
  request.settings.source = {};
  if (shown_ == request) return;
  job_.start(
      "Running the workloads", [request](Progress& progress) { return run(request, progress); },
      [this, request](Results results) {
        shown_ = request;
        results_ = std::move(results);
        showResults();
        Q_EMIT problem({});
      });
}

void ResultsView::exportMain() {
  exportChart(&Results::onAndOff);
}

void ResultsView::copyMain() {
  copyChart(&Results::onAndOff);
}

void ResultsView::showEvent(QShowEvent*) {
  catchUp();
}

void ResultsView::hideEvent(QHideEvent*) {
  job_.drop();
  if (session_.upToDate()) Q_EMIT problem({});
}

ResultsView::Results ResultsView::run(const Request& request, Progress& progress) {
  const DiskSettings& settings = request.settings;
  std::vector<Workload> workloads;
  for (const Pattern pattern : diskWorkloads()) {
    workloads.push_back(makeWorkload(pattern, settings.workloads, settings.model, progress));
  }
  if (request.own) workloads.push_back({ownStepsName, request.own});
  const auto reportOn = [&](const std::vector<PolicySpec>& policies) {
    DiskReport report =
        runDiskLab(workloads, policies, {&settings.frames, 1}, settings.model, progress);
    report.caption = settings.workloads.text();
    if (request.own) report.caption += "; " + request.ownNote;
    return report;
  };
  Results results{reportOn({settings.spec}), reportOn(victimSearches())};
  std::erase_if(results.searches.rows, [](const DiskRow& row) { return !row.policy; });
  return results;
}

QWidget* ResultsView::newChartCard(const QString& title, ChartView* view, Part part) {
  auto* copy = named(new QPushButton("Copy"), "Copy chart");
  auto* save = named(new QPushButton("Export…"), "Export chart");
  connect(copy, &QPushButton::clicked, this, [this, part] { copyChart(part); });
  connect(save, &QPushButton::clicked, this, [this, part] { exportChart(part); });
  return newCard({headingLabel(title)}, copy, save, view);
}

QWidget* ResultsView::newTableCard() {
  auto* copy = named(new QPushButton("Copy"), "Copy table");
  copy->setMenu(new QMenu(copy));
  addCopyActions(*copy->menu(), this, [this] { return table(); });
  auto* save = named(new QPushButton("Export…"), "Export table");
  connect(save, &QPushButton::clicked, this, [this] {
    if (results_) exportTable(this, table(), "disk");
  });
  return newCard(
      {mutedLabel("The charts show"), measure_, mutedLabel("   The table shows"), tableChoice_},
      copy, save, numbers_);
}

Chart ResultsView::chartOf(Part part) const {
  Chart chart = diskChart((*results_).*part, diskMeasures()[measure_->currentIndex()]);
  chart.title = part == &Results::searches ? searchesTitle : onAndOffTitle;
  return chart;
}

Table ResultsView::table() const {
  if (!results_) throw Error("There are no results yet.");
  return diskTable(tableChoice_->currentIndex() == 0 ? results_->onAndOff : results_->searches);
}

void ResultsView::copyChart(Part part) {
  if (results_) copyDrawing(this, drawingOf(chartOf(part)));
}

void ResultsView::exportChart(Part part) {
  if (!results_) return;
  exportDrawing(this, drawingOf(chartOf(part)), part == &Results::searches ? "searches" : "disk",
                diskTable((*results_).*part));
}

void ResultsView::showResults() {
  if (!results_) return;
  const auto show = [this](ChartView& view, Part part) {
    Chart chart = chartOf(part);
    // The title and the settings stand just above.
    chart.title.clear();
    chart.caption = shown_ ? qs(shown_->ownNote) : QString();
    view.setChart(std::move(chart));
  };
  show(*onAndOff_, &Results::onAndOff);
  show(*searches_, &Results::searches);
  numbers_->setTable(table());
}

}  // namespace clockhand
