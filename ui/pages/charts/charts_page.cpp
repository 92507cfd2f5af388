#include "ui/pages/charts/charts_page.h"

#include <algorithm>
#include <utility>

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QMenu>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/charts/series_style.h"
#include "core/report/charts/study_facts.h"
#include "core/report/charts/study_table.h"
#include "core/scenario/chart_study.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/pages/charts/chart_controls.h"
#include "ui/pages/charts/document_study.h"
#include "ui/pages/charts/further_traces.h"
#include "ui/pages/charts/policy_list.h"
#include "ui/pages/charts/study_runner.h"
#include "ui/render/charts/figure.h"
#include "ui/render/charts/study_chart.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/chart_view.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/job_status.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/numbers_view.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t mostAnomaliesListed = 30;
constexpr QMargins cardMargins(12, 8, 10, 8);
// In ems.
constexpr int leastChartWidth = 44;
constexpr int sidePanelWidth = 35;

// What is told of each policy at the current size.
const Metric& valueMetric(const Study& study) {
  return study.info().has(ChartKindInfo::metric) ? study.metric() : metricOf(MetricKind::misses);
}

bool shareAnAxis(const Study& a, const Study& b) {
  return a.kind == b.kind && a.sizes == b.sizes && a.logarithmic == b.logarithmic &&
         !a.traces.empty() && a.traces.front().trace == b.traces.front().trace;
}

QString hintFor(const Chart& chart, const Study& study) {
  if (study.info().alongTrace) return "Click to move the stepper. Drag to zoom.";
  if (!chart.callouts.empty()) return "Click a circle to step through it. Drag to zoom.";
  return chart.zooms() ? "Point to read values. Drag to zoom." : "Point to read values.";
}

}  // namespace

ChartsPage::ChartsPage(Document& document)
    : document_(document),
      runner_(new StudyRunner(*this)),
      further_(new FurtherTraces(document, *this)),
      controls_(new ChartControls(document, *further_)),
      policies_(new PolicyList(document)),
      view_(new ChartView),
      numbers_(new NumbersView) {
  QWidget* chartCard = newChartCard();
  auto* panel = new FoldingPanel(chartCard, leastChartWidth, newSidePanel(), sidePanelWidth,
                                 "Policies and numbers");
  controls_->addButton(newButton(
      {"Report…", {}, "Save the table and the figures of all traces, for LaTeX or Word", true},
      this, &ChartsPage::exportReport));
  controls_->addButton(panel->button());
  laidOut(this, newColumn({controls_, {panel, 1}}, cardGap), {10, 6, 10, 10});
  giveZoom(*view_, Zoom::full);
  setFocusProxy(view_);

  connect(&document, &Document::changed, this, &ChartsPage::measure);
  connect(&document, &Document::chartChanged, this, [this] {
    measure();
    showResult();
  });
  connect(&document, &Document::positionChanged, this, &ChartsPage::showPlace);
  connect(further_, &FurtherTraces::changed, this, [this] {
    measure();
    showLeftOut();
  });
  connect(runner_, &StudyRunner::found, this, &ChartsPage::showResult);
  connect(&runner_->job(), &JobRunner::stateChanged, this, &ChartsPage::showFooter);
  connect(view_, &ChartView::clicked, this, &ChartsPage::goTo);
  connect(view_, &ChartView::calloutClicked, this,
          [this](int index) { compare(anomaliesOf(result()).at(index)); });
  connect(view_, &ChartView::zoomChanged, this, [this] {
    zoom_ = view_->chart().zoom;
    measure();
    showResult();
  });
  measure();
}

void ChartsPage::exportResult() {
  exportChart(
      this, [this] { return completeChart(); }, [this] { return completeTable(); }, fileName(),
      true, [this] { return view_->chart().plots.empty() ? completeChart() : presentChart(); });
}

void ChartsPage::exportReport() {
  const auto studies = [this] {
    awaitResult(further_->reader());
    if (!further_->allAreRead()) throw Error(further_->problems().join('\n').toStdString());
    return reportStudies(document_.scenario().chart, [this](const ChartSettings& settings) {
      Study study = studyOf(document_, settings);
      further_->appendTo(study.traces);
      return study;
    });
  };
  clockhand::exportReport(this, studies, presentation());
}

void ChartsPage::copyResult() {
  if (numbers_->hasFocus()) return copyTable(this, [this] { return completeTable(); });
  copyDrawing(this, [this] { return drawingOf(completeChart()); });
}

void ChartsPage::showEvent(QShowEvent*) {
  showResult();
}

// The work goes on from there when the page is shown again.
void ChartsPage::hideEvent(QHideEvent*) {
  runner_->job().drop();
}

QWidget* ChartsPage::newChartCard() {
  title_ = named(new QLineEdit, "Title");
  resetZoom_ = newButton({"Reset zoom"}, this, [this] { view_->setZoom({}); });
  leftOut_ = named(wrappingLabel(), "Left out");
  QPushButton* copy = newButton({"Copy", "Copy the chart"}, this, [this] {
    copyDrawing(this, [this] { return drawingOf(completeChart()); });
  });
  QPushButton* save = newButton({"Export…", "Export the chart"}, this, &ChartsPage::exportResult);
  needChart_ << copy << save;

  connect(title_, &QLineEdit::textEdited, this, [this](const QString& text) {
    editChart(
        document_, "change the chart’s title",
        [&](ChartSettings& chart) { chart.title = text.toStdString(); }, Undo::typed);
  });
  QLayout* top = newRow({mutedLabel("Title"), {title_, 1}, resetZoom_, copy, save});
  return laidOut(new Card, newColumn({top, {view_, 1}, leftOut_, newFooter()}, 4), cardMargins);
}

QWidget* ChartsPage::newFooter() {
  status_ = named(muted(new ElidedLabel), "Chart status");
  jobStatus_ = new JobStatus(runner_->job(), [] { return "The chart is unfinished."; });
  toStepPage_ = newButton({"Step from here"}, this, &ChartsPage::stepFromHere);
  spread_ = newButton({"Spread the curves"}, this, [this] {
    editChart(document_, "spread the curves", [](ChartSettings& chart) {
      chart.quantity = MetricKind::missRatio;
      chart.yAxis = YAxis::logarithmic;
      chart.logarithmic = true;
    });
  });
  spread_->setToolTip(plainToolTip(
      "All the hit ratios are high, so the curves lie close together. Show the miss ratio on "
      "logarithmic axes, which sets them apart."));
  anomalies_ = newMenuButton({"Step through an anomaly"});
  QMenu* menu = anomalies_->menu();
  connect(menu, &QMenu::aboutToShow, this, [this, menu] {
    menu->clear();
    std::vector<FoundAnomaly> all = anomaliesOf(result());
    all.resize(std::min(all.size(), mostAnomaliesListed));
    for (const FoundAnomaly& found : all) {
      menu->addAction(plainMenuText(qs(found.text)), this, [this, found] { compare(found); });
    }
  });
  QBoxLayout* row = newRow({{status_, 1}, {jobStatus_, 1}, spread_, anomalies_, toStepPage_}, 6);
  row->addStrut(
      toStepPage_->sizeHint().height());  // The chart keeps its height as they come and go.
  return laidOut(new QWidget, row);
}

// It scrolls only where the window is too low for its cards.
QWidget* ChartsPage::newSidePanel() {
  QScrollArea* scroller =
      newScroller(newColumn({policies_, {newNumbersCard(), 1}, newFactsCard()}, cardGap), {});
  scroller->setBackgroundRole(QPalette::Window);
  return scroller;
}

QWidget* ChartsPage::newFactsCard() {
  facts_ = named(wrappingLabel(), "Facts");
  facts_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  QPushButton* copy = newButton({"Copy", "Copy the facts"}, this, [this] {
    attemptExport(
        this, [this] { QApplication::clipboard()->setText(qs(completeTable().facts).join(' ')); });
  });
  needNumbers_ << copy;
  toEviction_ = newButton({"Show that eviction", {}, "Step through it, beside the better policy"},
                          this, &ChartsPage::stepToEviction);
  QLayout* top = newRow({{headingLabel("Why"), 1}, toEviction_, copy});
  return laidOut(new Card, newColumn({top, facts_}, 2), cardMargins);
}

QWidget* ChartsPage::newNumbersCard() {
  QPushButton* copy = newMenuButton({"Copy", "Copy the numbers"});
  addCopyActions(*copy->menu(), this, [this] { return completeTable(); });
  QPushButton* save = newButton({"Export…", "Export the numbers"}, this, [this] {
    exportTable(this, [this] { return completeTable(); }, fileName(), true);
  });
  needNumbers_ << copy << save;
  QLayout* top = newRow({{headingLabel("Numbers"), 1}, copy, save});
  return laidOut(new Card, newColumn({top, {numbers_, 1}}, 2), cardMargins);
}

void ChartsPage::measure() {
  Study study = studyOf(document_);
  if (study.kind == ChartKind::bars) further_->appendTo(study.traces);
  if (!shareAnAxis(std::exchange(unzoomed_, study), study)) zoom_.reset();
  if (zoom_)
    study.focus = {static_cast<Position>(zoom_->least), static_cast<Position>(zoom_->most)};
  runner_->measure(study);
  resetZoom_->setVisible(zoom_.has_value());
}

void ChartsPage::showResult() {
  if (!isVisible()) return;
  const Study& study = result().study;
  const bool zoomed = result().planned && shareAnAxis(unzoomed_, study);
  Chart chart = tooManyBars(study)
                    ? Chart()
                    : chartOf(result(), presentation(), zoomed ? zoom_ : std::nullopt);
  if (study.info().alongTrace) chart.cursor = Chart::Cursor();
  view_->setClickHint(study.info().alongTrace ? "Click to go there." : "");
  view_->setChart(std::move(chart));

  Table table = tableOf(result(), presentation());
  facts_->setText(qs(table.facts).join('\n'));
  toEviction_->setVisible(result().comparison && result().comparison->typical);
  numbers_->setTable(std::move(table));
  if (const QString title = qs(presentation().title); title_->text() != title)
    title_->setText(title);
  title_->setPlaceholderText(qs(titleOf(result(), {})));
  controls_->showResult(result());
  for (QWidget* widget : std::as_const(needChart_)) {
    widget->setEnabled(!view_->chart().plots.empty());
  }
  for (QWidget* widget : std::as_const(needNumbers_)) widget->setEnabled(result().planned);
  showPlace();
  showValues();
  showLeftOut();
  showFooter();
}

void ChartsPage::showValues() {
  const Study& study = result().study;
  const Metric& metric = valueMetric(study);
  // If the size is not marked, the facts may compare at another size. The values then use that one.
  const std::optional<std::uint32_t> frames =
      !study.marked && result().comparison ? result().comparison->frames : study.frames;
  const bool atSize = frames && (study.info().alongTrace || result().xValues.empty() ||
                                 std::ranges::binary_search(result().xValues, *frames));
  std::vector<PolicyList::Value> values;
  for (const StudyResult::Run& run : result().runs) {
    // While a result is being replaced, the list already has the new policies.
    if (run.trace > 0 || study.policies != unzoomed_.policies) break;
    const bool known = atSize && run.bySize.contains(*frames);
    const std::string text = known ? cellOf(metric, run.bySize.at(*frames)).text : "";
    values.push_back(
        {qs(text).replace("%", " %"),
         styleOf(result().policyOf(run), result().study.policies, Level::whole, run.trace)});
  }
  std::string heading;
  if (frames) {
    const std::string size = counted(*frames, "frame");
    heading = atSize ? lowercase(metric.title) + " with " + size : size + " is off the chart";
  }
  if (study.traces.size() > 1) heading += ", " + nameOf(study.traces.front());
  const Chart& chart = view_->chart();
  const bool keyed = study.kind != ChartKind::causes && study.kind != ChartKind::map;
  policies_->showValues(qs(heading), values, keyed ? std::optional(chart.form) : std::nullopt);
  policies_->setVisible(unzoomed_.info().role != PolicyRole::none);
}

// Skipped sizes are a remark; whatever has nothing to show is a warning.
void ChartsPage::showLeftOut() {
  QStringList problems = unzoomed_.kind == ChartKind::bars ? further_->problems() : QStringList();
  if (const auto reason = tooManyBars(result().study)) {
    problems << qs(*reason) + " Choose fewer, or read them under Numbers.";
  }
  const bool warn =
      !problems.isEmpty() || std::ranges::any_of(result().runs, &StudyResult::Run::leftOut);
  showText(*leftOut_, (problems + qs(problemsOf(result()))).join(' '));
  leftOut_->setForegroundRole(warn ? QPalette::BrightText : QPalette::PlaceholderText);
}

void ChartsPage::showFooter() {
  const bool idle = runner_->job().upToDate();
  status_->setText(hintFor(view_->chart(), result().study));
  status_->setVisible(idle);
  jobStatus_->setVisible(!idle);
  spread_->setVisible(idle && result().study.quantity == MetricKind::hitRatio &&
                      hitRatiosAreHigh(result()));
  anomalies_->setVisible(idle && !anomaliesOf(result()).empty());
  toStepPage_->setVisible(result().study.info().alongTrace);
}

// Marks the current size, or the stepper's position and the last row up to it.
void ChartsPage::showPlace() {
  if (!isVisible()) return;
  const Study& study = result().study;
  const bool byTime = study.info().alongTrace;
  const std::uint32_t place = byTime ? document_.position() : study.frames.value_or(0);
  if (byTime) view_->setChartCursor({1.0 * place, "Stepper at " + qs(grouped(place))});
  const std::vector<std::uint32_t>& xValues = result().xValues;
  const auto row = static_cast<int>(std::ranges::upper_bound(xValues, place) - xValues.begin()) - 1;
  const bool marked = row >= 0 && (study.info().has(ChartKindInfo::window) ||
                                   (study.kind == ChartKind::size && xValues[row] == place));
  numbers_->setMarkedRow(marked ? std::optional(row) : std::nullopt);
}

void ChartsPage::goTo(double x) {
  if (result().study.info().alongTrace) document_.setPosition(static_cast<Position>(x));
}

void ChartsPage::stepFromHere() {
  document_.setPanes(panesOf(studyOf(document_), document_), "step through the chart’s caches");
  document_.setPage(WindowPage::step);
}

void ChartsPage::stepToEviction() {
  const StudyResult::Comparison comparison = *result().comparison;
  const auto paneOf = [&](const PolicySpec& spec) {
    return Pane{spec, result().study.framesOf(spec, comparison.frames)};
  };
  document_.setPanes({paneOf(comparison.loser), paneOf(comparison.rival)},
                     "compare the two policies");
  document_.setPosition(comparison.typical->eviction.index + 1);
  document_.setPage(WindowPage::step);
}

void ChartsPage::compare(const FoundAnomaly& found) {
  const PolicySpec spec = result().policyOf(result().runs.at(found.run));
  document_.setPanes({{spec, found.anomaly.smaller}, {spec, found.anomaly.larger}},
                     "compare the two sizes");
  document_.setPage(WindowPage::step);
}

const StudyResult& ChartsPage::result() const {
  return runner_->result();
}

Presentation ChartsPage::presentation() const {
  const ChartSettings& settings = document_.scenario().chart;
  return {settings.title, settings.circles};
}

Chart ChartsPage::presentChart() const {
  Chart chart = view_->chart();
  // An export has no cursor for the stepper's position.
  if (result().study.info().alongTrace) chart.cursor.reset();
  return chart;
}

void ChartsPage::complete() {
  awaitResult(further_->reader());
  awaitResult(runner_->job());
}

Chart ChartsPage::completeChart() {
  complete();
  if (const auto reason = tooManyBars(result().study)) throw Error(*reason);
  return presentChart();
}

Table ChartsPage::completeTable() {
  complete();
  return tableOf(result(), presentation());
}

QString ChartsPage::fileName() const {
  return qs(fileNameOf(unzoomed_));
}

}  // namespace clockhand
