#include "ui/charts/charts_page.h"

#include <algorithm>

#include <QBoxLayout>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSplitter>

#include "core/base/text.h"
#include "ui/charts/chart_controls.h"
#include "ui/charts/chart_view.h"
#include "ui/charts/figure.h"
#include "ui/charts/numbers_view.h"
#include "ui/charts/policy_list.h"
#include "ui/charts/study_chart.h"
#include "ui/charts/study_runner.h"
#include "ui/charts/study_table.h"
#include "ui/common/flat_style.h"
#include "ui/common/job_bar.h"
#include "ui/common/theme.h"
#include "ui/export/export_actions.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

constexpr int gap = 8;
constexpr std::size_t mostAnomaliesListed = 30;
constexpr const char* unfinished = " Unfinished: some points had not been run.";

// A policy's result at the current size, over the whole of the first trace.
QString valueOf(const Findings::Run& run, const Study& study, const Metric& metric) {
  if (!run.overTime.empty()) {
    const TimePoint& end = run.overTime.front().cumulative.back();
    return qs(percentText(end.hits, end.references)) + " %";
  }
  const auto found = run.bySize.find(*study.frames);
  if (found == run.bySize.end()) return {};
  return qs(metric.cell(found->second).text).replace("%", " %");
}

}  // namespace

ChartsPage::ChartsPage(Workspace& workspace)
    : workspace_(workspace),
      runner_(new StudyRunner(this)),
      controls_(new ChartControls(workspace)),
      policies_(new PolicyList(workspace)),
      view_(new ChartView),
      numbers_(new NumbersView) {
  auto* splitter = new QSplitter;
  splitter->setHandleWidth(gap);
  splitter->addWidget(newChartCard());
  splitter->addWidget(new QWidget);
  auto* side = new QVBoxLayout(splitter->widget(1));
  side->setContentsMargins(0, 0, 0, 0);
  side->setSpacing(gap);
  side->addWidget(policies_);
  side->addWidget(newNumbersCard(), 1);
  splitter->setCollapsible(0, false);
  splitter->setSizes({6400, 3600});
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(10, 6, 10, 10);
  layout->setSpacing(gap);
  layout->addWidget(controls_);
  layout->addWidget(splitter, 1);
  setFocusProxy(view_);

  connect(&workspace, &Workspace::traceChanged, this, &ChartsPage::measureUnzoomed);
  connect(&workspace, &Workspace::panesChanged, this, &ChartsPage::measure);
  connect(&workspace, &Workspace::positionChanged, this, &ChartsPage::showPlace);
  connect(controls_, &ChartControls::changed, this, &ChartsPage::measure);
  connect(controls_, &ChartControls::axisChanged, this, &ChartsPage::measureUnzoomed);
  connect(policies_, &PolicyList::edited, this, &ChartsPage::measure);
  connect(runner_, &StudyRunner::found, this, &ChartsPage::showFindings);
  connect(&runner_->job(), &BackgroundJob::runningChanged, this, &ChartsPage::showFooter);
  connect(&runner_->job(), &BackgroundJob::failed, this,
          [this](const QString& message) { failure_ = message; });
  connect(view_, &ChartView::clicked, this, &ChartsPage::goTo);
  connect(view_, &ChartView::calloutClicked, this,
          [this](int index) { compare(markedAnomalies(findings()).at(index)); });
  connect(view_, &ChartView::zoomChanged, this, [this] {
    zoom_ = view_->chart().zoom;
    measure();
  });
}

void ChartsPage::exportResult() {
  runner_->look();
  if (findings().runs.empty()) return;
  exportDrawing(this, drawingOf(printedChart()), fileName(), printedTable());
}

void ChartsPage::copyResult() {
  runner_->look();
  if (findings().runs.empty()) return;
  if (numbers_->hasFocus()) {
    copyTable(this, printedTable());
  } else {
    copyDrawing(this, drawingOf(printedChart()));
  }
}

void ChartsPage::showEvent(QShowEvent*) {
  measure();
}

void ChartsPage::hideEvent(QHideEvent*) {
  runner_->stop();
}

QWidget* ChartsPage::newChartCard() {
  title_ = named(new QLineEdit, "Title");
  resetZoom_ = named(new QPushButton("Reset zoom"), "Reset zoom");
  auto* copy = named(new QPushButton("Copy"), "Copy the chart");
  auto* save = named(new QPushButton("Export…"), "Export the chart");
  save->setProperty(FlatStyle::primary, true);
  needFindings_ << copy << save;
  auto* top = new QHBoxLayout;
  top->addWidget(mutedLabel("Title"));
  top->addWidget(title_, 1);
  for (QWidget* button : {resetZoom_, copy, save}) top->addWidget(button);

  auto* card = new Card;
  auto* layout = new QVBoxLayout(card);
  layout->setContentsMargins(12, 8, 10, 8);
  layout->addLayout(top);
  layout->addWidget(view_, 1);
  leftOut_ = named(wrappingLabel(), "Left out");
  leftOut_->hide();
  layout->addWidget(leftOut_);
  layout->addWidget(newFooter());

  connect(title_, &QLineEdit::textEdited, this, &ChartsPage::showFindings);
  connect(resetZoom_, &QPushButton::clicked, this, [this] { view_->setZoom({}); });
  connect(copy, &QPushButton::clicked, this,
          [this] { copyDrawing(this, drawingOf(printedChart())); });
  connect(save, &QPushButton::clicked, this, &ChartsPage::exportResult);
  return card;
}

QWidget* ChartsPage::newFooter() {
  status_ = named(new ElidedLabel, "Chart status");
  anomalies_ = named(new QPushButton("Compare the two sizes"), "Compare the two sizes");
  toStepPage_ = named(new QPushButton("Step from here"), "Step from here");
  resume_ = named(new QPushButton("Continue"), "Continue");
  auto* menu = new QMenu(anomalies_);
  anomalies_->setMenu(menu);

  auto* footer = new QWidget;
  auto* layout = new QHBoxLayout(footer);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(new JobBar(runner_->job()), 2);
  layout->addWidget(status_, 1);
  for (QWidget* button : {anomalies_, toStepPage_, resume_}) layout->addWidget(button);
  // The chart keeps its height as the buttons come and go.
  layout->addStrut(resume_->sizeHint().height());

  connect(menu, &QMenu::aboutToShow, this, [this, menu] {
    menu->clear();
    std::vector<FoundAnomaly> all = anomaliesOf(findings());
    all.resize(std::min(all.size(), mostAnomaliesListed));
    for (const FoundAnomaly& found : all) {
      menu->addAction(plainMenuText(qs(found.text)), this, [this, found] { compare(found); });
    }
  });
  connect(toStepPage_, &QPushButton::clicked, &workspace_, &Workspace::stepPageWanted);
  connect(resume_, &QPushButton::clicked, this, &ChartsPage::measure);
  return footer;
}

QWidget* ChartsPage::newNumbersCard() {
  auto* copy = named(new QPushButton("Copy"), "Copy the numbers");
  auto* save = named(new QPushButton("Export…"), "Export the numbers");
  needFindings_ << copy << save;
  copy->setMenu(new QMenu(copy));
  addCopyActions(*copy->menu(), this, [this] { return printedTable(); });
  auto* top = new QHBoxLayout;
  top->addWidget(headingLabel("Numbers"), 1);
  top->addWidget(copy);
  top->addWidget(save);

  auto* card = new Card;
  auto* layout = new QVBoxLayout(card);
  layout->setContentsMargins(12, 8, 10, 8);
  layout->addLayout(top);
  layout->addWidget(numbers_, 1);
  connect(save, &QPushButton::clicked, this,
          [this] { exportTable(this, printedTable(), fileName()); });
  return card;
}

void ChartsPage::measure() {
  if (!isVisible()) return;
  Study study = controls_->study();
  study.policies = policies_->policies();
  if (zoom_)
    study.focus = {static_cast<Position>(zoom_->least), static_cast<Position>(zoom_->most)};
  failure_.clear();
  runner_->measure(study);
  resetZoom_->setEnabled(zoom_.has_value());
}

void ChartsPage::measureUnzoomed() {
  zoom_.reset();
  measure();
}

void ChartsPage::showFindings() {
  if (!isVisible()) return;
  Chart chart = chartOf(findings(), presentation());
  chart.zoom = zoom_;
  if (findings().study.kind == Study::Kind::time) chart.cursor = Chart::Cursor();
  view_->setClickHint(findings().study.kind == Study::Kind::time ? "Click to go there." : "");
  view_->setChart(std::move(chart));
  numbers_->setTable(tableOf(findings(), presentation()));
  title_->setPlaceholderText(qs(titleOf(findings(), {presentation().metric})));
  controls_->showDefaults(findings());
  for (QWidget* widget : std::as_const(needFindings_)) widget->setEnabled(!findings().runs.empty());
  showPlace();
  showValues();
  showLeftOut();
  showFooter();
}

void ChartsPage::showValues() {
  const Study& study = findings().study;
  const Metric& metric = *presentation().metric;
  QStringList values;
  for (const Findings::Run& run : findings().runs) {
    if (run.trace == 0) values << valueOf(run, study, metric);
  }
  std::string heading =
      lowercase(metric.title) + " with " + counted(study.frames.value_or(0), "frame");
  if (study.traces.size() > 1) heading += ", " + nameOf(study.traces.front());
  if (study.kind == Study::Kind::size && !findings().stops.empty() &&
      !std::ranges::binary_search(findings().stops, study.frames.value_or(0))) {
    heading = counted(study.frames.value_or(0), "frame") + " is off the chart";
  }
  policies_->showValues(qs(heading), values, study.kind == Study::Kind::bars);
}

// Skipped sizes are a remark; a policy with nothing to show is a warning.
void ChartsPage::showLeftOut() {
  QStringList problems;
  for (const std::string& problem : problemsOf(findings())) problems << qs(problem);
  const bool warn = std::ranges::any_of(findings().runs, [](const Findings::Run& run) {
    return run.empty() && !run.problem.empty();
  });
  leftOut_->setText(problems.join(' '));
  leftOut_->setForegroundRole(warn ? QPalette::BrightText : QPalette::PlaceholderText);
  leftOut_->setVisible(!problems.isEmpty());
}

void ChartsPage::showFooter() {
  const Study::Kind kind = findings().study.kind;
  const bool running = runner_->job().running();
  const bool stopped = !running && !findings().finished;
  const bool hasAnomaly = !view_->chart().callouts.empty();
  QString status;
  if (stopped) {
    status = failure_.isEmpty() ? "Stopped, so the chart is unfinished." : failure_;
  } else if (kind == Study::Kind::time) {
    status = "Click to move the stepper. Drag or scroll to zoom.";
  } else if (kind == Study::Kind::size) {
    status = hasAnomaly ? "Drag or scroll to zoom. Click an anomaly to step through it."
                        : "Point to read values. Drag or scroll to zoom.";
  }
  status_->setText(running ? "" : status);
  status_->setForegroundRole(stopped ? QPalette::BrightText : QPalette::PlaceholderText);
  anomalies_->setVisible(hasAnomaly && !running);
  toStepPage_->setVisible(kind == Study::Kind::time);
  resume_->setVisible(stopped);
}

// Marks the current size, or the stepper's position and the last row up to it.
void ChartsPage::showPlace() {
  if (!isVisible()) return;
  const Study& study = findings().study;
  const bool byTime = study.kind == Study::Kind::time;
  const std::uint32_t place = byTime ? workspace_.position() : study.frames.value_or(0);
  if (byTime) view_->setChartCursor({1.0 * place, "Stepper at " + qs(grouped(place))});
  const std::vector<std::uint32_t>& stops = findings().stops;
  const auto row = static_cast<int>(std::ranges::upper_bound(stops, place) - stops.begin()) - 1;
  const bool marked =
      row >= 0 && study.kind != Study::Kind::bars && (byTime || stops[row] == place);
  numbers_->setMarkedRow(marked ? std::optional(row) : std::nullopt);
}

void ChartsPage::goTo(double x) {
  if (findings().study.kind == Study::Kind::time) workspace_.setPosition(static_cast<Position>(x));
}

void ChartsPage::compare(const FoundAnomaly& found) {
  const PolicySpec spec = findings().policyOf(findings().runs.at(found.run));
  workspace_.setPanes({{spec, found.anomaly.smaller}, {spec, found.anomaly.larger}});
  Q_EMIT workspace_.stepPageWanted();
}

const Findings& ChartsPage::findings() const {
  return runner_->findings();
}

Presentation ChartsPage::presentation() const {
  return {&controls_->chosenMetric(), title_->text().toStdString()};
}

Chart ChartsPage::printedChart() const {
  Chart chart = view_->chart();
  // The stepper means nothing on paper.
  if (findings().study.kind == Study::Kind::time) chart.cursor.reset();
  if (!findings().finished) chart.caption += unfinished;
  return chart;
}

Table ChartsPage::printedTable() const {
  Table table = tableOf(findings(), presentation());
  if (!findings().finished) table.caption += unfinished;
  return table;
}

QString ChartsPage::fileName() const {
  constexpr const char* endings[] = {"-by-size", "-over-time", "-bars"};
  return qs(presentation().metric->name) + endings[static_cast<int>(findings().study.kind)];
}

}  // namespace clockhand
