#include "ui/pages/disk/results_view.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/playback/playback.h"
#include "ui/render/charts/disk_chart.h"
#include "ui/render/charts/figure.h"
#include "ui/render/theme.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/job_status.h"
#include "ui/widgets/numbers_view.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

constexpr const char* ownName = "open trace";
constexpr const char* onAndOffTitle = "Cache on against off";
constexpr const char* searchesTitle = "The three victim searches";

// A card whose head has `leading` on the left and the two buttons on the right.
QWidget* newCard(const std::vector<BoxPart>& leading, QPushButton* copy, QPushButton* save,
                 QWidget* body) {
  auto* head = new WrappingRow(leading);
  head->add({spareRoom, newGroup({copy, save})});
  return laidOut(new Card, newColumn({head, {body, 1}}, 2), {8, 6, 4, 6});
}

// Leaves out what the line above it says, so that the table fits a narrow window.
Table forTheScreen(Table table, bool onAndOff) {
  for (const char* key : {"frames", "references", onAndOff ? "policy" : "cache"}) {
    const auto index = static_cast<std::ptrdiff_t>(positionOf(table.columns, key, &Column::key));
    table.columns.erase(table.columns.begin() + index);
    for (TableRow& row : table.rows) row.erase(row.begin() + index);
  }
  table.columns.back().title = "Speed up";  // On two lines.
  if (onAndOff) return table;
  table.columns[1].title = "Search";
  for (TableRow& row : table.rows) {
    const PolicySpec spec = parsePolicy(row[1].value());
    if (&spec.info() == &defaultDiskPolicy().info()) row[1].text = spec.value("search");
  }
  return table;
}

}  // namespace

ResultsView::ResultsView(Playback& playback, DiskStepper& disk)
    : playback_(playback),
      disk_(disk),
      runner_("Running the workloads", this),
      measure_(newComboBox("Measure")),
      tableChoice_(newComboBox("Table", {onAndOffTitle, searchesTitle})),
      onAndOff_(named(new ChartView, onAndOffTitle)),
      searches_(named(new ChartView, searchesTitle)),
      numbers_(new NumbersView),
      cache_(named(new ElidedLabel, "Cache of the table")) {
  for (const DiskMeasure& measure : diskMeasures()) measure_->addItem(qs(measure.title));
  QWidget* left = newChartCard(onAndOffTitle, onAndOff_, &Results::onAndOff);
  QWidget* right = newChartCard(searchesTitle, searches_, &Results::searches);
  auto* status = new JobStatus(
      runner_, [this] { return results_ ? "The last good results are still shown." : ""; });
  QLayout* charts = newRow({{left, 1}, {right, 1}});
  laidOut(this, newColumn({status, newOtherCacheRow(), {charts, 10}, {newTableCard(), 8}}, cardGap),
          {10, 0, 10, 8});

  connect(measure_, &QComboBox::currentIndexChanged, this, &ResultsView::showResults);
  connect(tableChoice_, &QComboBox::currentIndexChanged, this, &ResultsView::showResults);
  connect(tableChoice_, &QComboBox::currentIndexChanged, this, &ResultsView::showCharts);
  runner_.addViewer(*this);
  connect(&playback.document(), &Document::changed, this, &ResultsView::follow);
  connect(&disk.runner(), &JobRunner::stateChanged, this, &ResultsView::follow);
}

// A narrow window has room for only the chart of the table.
void ResultsView::showCharts() {
  const bool both = width() >= 70 * em(*this);
  onAndOff_->parentWidget()->setVisible(both || tableChoice_->currentIndex() == 0);
  searches_->parentWidget()->setVisible(both || tableChoice_->currentIndex() == 1);
}

void ResultsView::follow() {
  const Document& document = playback_.document();
  Request request{document.scenario().disk, playback_.pane()};
  request.searchFrames =
      request.pane.frames == unlimitedFrames ? document.fixedFrames() : request.pane.frames;
  if (!request.settings.workload && disk_.presentRun()) {
    request.own = document.trace();
    const QString name = document.name().isEmpty() ? "the typed references" : document.name();
    request.ownNote = fmt::format("The {}: {}", ownName, name.toStdString());
  }
  request.settings.workload.reset();
  runner_.want(request, &run, [this](Results results) {
    results_ = std::move(results);
    showResults();
  });
}

ResultsView::Results ResultsView::run(const Request& request, Progress& progress) {
  const DiskSettings& settings = request.settings;
  std::vector<Workload> workloads;
  for (const Pattern pattern : diskWorkloads()) {
    workloads.push_back(makeWorkload(pattern, settings.workloads, settings.model, progress));
  }
  if (request.own) workloads.insert(workloads.begin(), {ownName, request.own});
  const auto reportOn = [&](const std::vector<PolicySpec>& policies, std::uint32_t frames) {
    DiskReport report = runDiskLab(workloads, policies, {&frames, 1}, settings.model, progress);
    report.caption = settings.workloads.text();
    if (request.own) report.caption += "; " + request.ownNote;
    return report;
  };
  Results results{reportOn({request.pane.spec}, request.pane.frames),
                  reportOn(victimSearches(), request.searchFrames), request};
  std::erase_if(results.searches.rows, [](const DiskRow& row) { return !row.policy; });
  return results;
}

QWidget* ResultsView::newChartCard(const QString& title, ChartView* view, Part part) {
  return newCard({headingLabel(title)},
                 newButton({"Copy", "Copy chart"}, this, [=, this] { copyChart(part); }),
                 newButton({"Export…", "Export chart"}, this, [=, this] { exportChart(part); }),
                 view);
}

QWidget* ResultsView::newTableCard() {
  const auto table = [this] { return completeTable(partInTable()); };
  QPushButton* copy = newMenuButton({"Copy", "Copy table"});
  addCopyActions(*copy->menu(), this, table);
  QPushButton* save =
      newButton({"Export…", "Export table"}, this, [=, this] { exportTable(this, table, "disk"); });
  return newCard({labelled("Compare", tableChoice_), labelled("Bars", measure_), cache_}, copy,
                 save, numbers_);
}

// The cache may be left from another trace, and a student would take its figures for the lab's.
QWidget* ResultsView::newOtherCacheRow() {
  Document& document = playback_.document();
  const Pane lab{defaultDiskPolicy(), defaultDiskFrames};
  QLabel* text = named(wrappingLabel(), "Other cache");
  QPushButton* use = newButton({"Use the lab’s cache"}, this, [this, &document, lab] {
    document.editPane(playback_.activePane(), "use the lab’s cache",
                      [&](Pane& pane) { pane = lab; });
  });
  QWidget* row = laidOut(new QWidget, newRow({{text, 1, Qt::AlignVCenter}, use}), {4, 0, 0, 0});
  row->hide();
  connect(&runner_, &JobRunner::stateChanged, row, [this, row, text, lab] {
    const Pane pane{playback_.pane().spec.within(nullptr).numberedFrom(1), playback_.pane().frames};
    text->setText(qs(fmt::format("These results are for {}. The lab’s cache is {}.", paneText(pane),
                                 paneText(lab))));
    row->setVisible(pane != lab);
  });
  return row;
}

ResultsView::Part ResultsView::partInTable() const {
  return tableChoice_->currentIndex() == 0 ? &Results::onAndOff : &Results::searches;
}

QString ResultsView::cacheOf(Part part) const {
  const Request& request = results_->request;
  if (part == &Results::onAndOff) return qs(paneText(request.pane));
  return qs(defaultDiskPolicy().title() + " and " +
            paneText({victimSearches().back(), request.searchFrames}));
}

Chart ResultsView::chartOf(Part part) const {
  Chart chart = diskChart((*results_).*part, diskMeasures()[measure_->currentIndex()]);
  chart.title = part == &Results::searches ? searchesTitle : onAndOffTitle;
  return chart;
}

Table ResultsView::completeTable(Part part) {
  awaitResult(runner_);
  return diskTable((*results_).*part);
}

Chart ResultsView::completeChart(Part part) {
  awaitResult(runner_);
  return chartOf(part);
}

void ResultsView::copyChart(Part part) {
  copyDrawing(this, [=, this] { return drawingOf(completeChart(part)); });
}

void ResultsView::exportChart(Part part) {
  clockhand::exportChart(
      this, [=, this] { return completeChart(part); }, [=, this] { return completeTable(part); },
      part == &Results::searches ? "searches" : "disk");
}

void ResultsView::showResults() {
  if (!results_) return;
  const auto show = [this](ChartView& view, Part part) {
    Chart chart = chartOf(part);
    // The title and the workloads' settings stand just above.
    chart.title.clear();
    chart.caption = (cacheOf(part) + ". " + qs(results_->request.ownNote)).trimmed();
    view.setChart(std::move(chart));
  };
  show(*onAndOff_, &Results::onAndOff);
  show(*searches_, &Results::searches);
  const Part part = partInTable();
  cache_->setText(cacheOf(part));
  numbers_->setTable(forTheScreen(diskTable((*results_).*part), part == &Results::onAndOff));
}

}  // namespace clockhand
