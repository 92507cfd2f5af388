#include "ui/pages/charts/chart_controls.h"

#include <filesystem>

#include <QCheckBox>
#include <QLineEdit>
#include <QMenu>
#include <QScopedValueRollback>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/report/charts/study_labels.h"
#include "ui/pages/charts/document_study.h"
#include "ui/pages/charts/further_traces.h"
#include "ui/system/host.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

QComboBox* newChoiceBox(const QString& name, const auto& table) {
  QComboBox* box = newComboBox(name);
  for (const auto& row : table) box->addItem(qs(row.title));
  box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
  return box;
}

// A field for a few digits, which leaves the spare width to others.
class ShortField : public QLineEdit {
 public:
  ShortField() { setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed); }

  QSize sizeHint() const override {
    return {fontMetrics().horizontalAdvance("100..1000:100"), QLineEdit::sizeHint().height()};
  }
};

}  // namespace

ChartControls::ChartControls(Document& document, FurtherTraces& further)
    : document_(document),
      further_(further),
      row_(new WrappingRow({}, 14)),
      problem_(errorLabel("Setting problem")) {
  laidOut(this, newColumn({row_, problem_, new JobBar(further.adder())}, 6), {10, 7, 10, 7});
  addChoices();
  addFields();
  addTraceButtons();
  row_->add({spareRoom});
  showSettings();

  connect(&further, &FurtherTraces::refused, this, &ChartControls::showProblem);
  for (const auto signal : {&Document::chartChanged, &Document::panesChanged}) {
    connect(&document, signal, this, &ChartControls::showSettings);
  }
}

void ChartControls::showResult(const StudyResult& result) {
  const Study& study = result.study;
  if (result.finished) circles_->setEnabled(!anomaliesOf(result).empty());
  if (result.xValues.empty()) return;
  if (study.info().has(ChartKindInfo::sizes) && study.sizes.empty()) {
    const std::uint32_t first = result.xValues.front();
    const std::uint32_t last = result.xValues.back();
    sizes_->setPlaceholderText(first == last ? QString::number(first)
                                             : QString("%1..%2").arg(first).arg(last));
  }
  if (result.window > 0 && study.window == 0) {
    window_->setPlaceholderText(QString::number(result.window));
  }
}

void ChartControls::addChoices() {
  kind_ = newChoiceBox("Kind of chart", chartKinds());
  metric_ = newChoiceBox("Metric", metrics());
  yAxis_ = newChoiceBox("Vertical axis", yAxes());
  for (const ChartKindInfo& info : chartKinds()) {
    kind_->setItemData(static_cast<int>(info.kind), plainToolTip(qs(info.summary)),
                       Qt::ToolTipRole);
  }
  row_->addWidget(labelled("Chart", kind_));
  addSetting(ChartKindInfo::metric, {mutedLabel("Show"), metric_});
  addSetting(ChartKindInfo::yAxis, {mutedLabel("Vertical axis"), yAxis_});

  connect(kind_, &QComboBox::activated, this, [this](int index) {
    editChart(document_, "change the kind of chart",
              [&](ChartSettings& chart) { chart.changeKind(static_cast<ChartKind>(index)); });
  });
  connect(metric_, &QComboBox::activated, this, [this](int index) {
    editChart(document_, "change what the chart shows", [&](ChartSettings& chart) {
      chart.quantity = static_cast<MetricKind>(index);
      if (chart.quantity == infoOf(chart.kind).usualQuantity) chart.quantity.reset();
    });
  });
  connect(yAxis_, &QComboBox::activated, this, [this](int index) {
    editChart(document_, "change the vertical axis",
              [&](ChartSettings& chart) { chart.yAxis = static_cast<YAxis>(index); });
  });
}

void ChartControls::addFields() {
  sizes_ = newField("Sizes", [this](ChartSettings& chart, const std::string& text) {
    chart.sizes = sizesInFrames(text, document_.trace()->pageSize());
    if (!text.empty()) parseChartSizes(chart.sizes);
  });
  window_ = newField("Window", [](ChartSettings& chart, const std::string& text) {
    chart.window =
        static_cast<Position>(text.empty() ? 0 : parseInRange("The window", text, 1, never));
  });
  logarithmic_ = newCheckBox("Log scale", "Give small sizes more room on the horizontal axis",
                             "change the horizontal axis",
                             [](ChartSettings& chart, bool on) { chart.logarithmic = on; });
  mark_ = newCheckBox("Mark the size", "Draw a line at the present number of frames",
                      "change the chart’s mark",
                      [](ChartSettings& chart, bool on) { chart.marked = on; });
  circles_ = newCheckBox(
      "Circle anomalies", "Belady’s anomaly: a larger cache that has more misses",
      "change the chart’s circles", [](ChartSettings& chart, bool on) { chart.circles = on; });
  threeCs_ = newCheckBox(
      "Cold, capacity, conflict", "The textbook’s three causes, for caches with sets",
      "change the chart’s causes", [](ChartSettings& chart, bool on) { chart.threeCs = on; });
  addSetting(ChartKindInfo::threeCs, {threeCs_});
  addSetting(ChartKindInfo::sizes, {mutedLabel("Sizes"), sizes_});
  addSetting(ChartKindInfo::logarithmic, {logarithmic_});
  addSetting(ChartKindInfo::window, {mutedLabel("Window"), window_, mutedLabel("references")});
  sizes_->parentWidget()->setToolTip(plainToolTip(
      "The cache sizes, such as 3,4 or 1..64 or 100..1000:100; for addresses also 1KB..64KB:x2"));
  window_->parentWidget()->setToolTip(plainToolTip("How far back each point looks"));
  addSetting(ChartKindInfo::mark, {mark_});
  addSetting(ChartKindInfo::circles, {circles_});
}

void ChartControls::addTraceButtons() {
  QPushButton* add = newButton({"Add traces…"}, this, [this] {
    const std::optional<TraceFile>& file = document_.scenario().file;
    const QString folder = file ? qs(file->path.parent_path().string()) : QString();
    host::askForFiles(*this, {.title = "Add traces to the chart", .path = folder, .several = true},
                      [this](const QStringList& paths) { further_.add(paths); });
  });
  removeTrace_ = newMenuButton({"Remove a trace"});
  traceButtons_ = newGroup({add, removeTrace_});
  row_->addWidget(traceButtons_);
}

void ChartControls::addSetting(ChartKindInfo::Setting setting,
                               const std::vector<BoxPart>& widgets) {
  row_->addWidget(groups_.emplace_back(setting, newGroup(widgets)).second);
}

QCheckBox* ChartControls::newCheckBox(const QString& text, const QString& toolTip,
                                      const QString& action,
                                      const std::function<void(ChartSettings&, bool)>& set) {
  auto* box = named(new QCheckBox(text), text);
  box->setToolTip(plainToolTip(toolTip));
  connect(box, &QCheckBox::clicked, this, [this, action, set](bool on) {
    editChart(document_, action, [&](ChartSettings& chart) { set(chart, on); });
  });
  return box;
}

QLineEdit* ChartControls::newField(const QString& name, const Reader& read) {
  QLineEdit* field = named(new ShortField, name);
  connect(field, &QLineEdit::textEdited, this, [this, field, name, read](const QString& text) {
    const QScopedValueRollback typing(typedIn_, field);
    const auto change = [&](ChartSettings& chart) { read(chart, text.trimmed().toStdString()); };
    const QString action = "change the chart’s " + name.toLower();
    markProblem(*field, problemOf([&] { editChart(document_, action, change, Undo::typed); }),
                problem_);
  });
  return field;
}

void ChartControls::showSettings() {
  const ChartSettings& chart = document_.scenario().chart;
  const Study study = studyOf(document_);
  kind_->setCurrentIndex(static_cast<int>(chart.kind));
  kind_->setToolTip(plainToolTip(qs(study.info().summary)));
  metric_->setCurrentIndex(static_cast<int>(study.quantity));
  yAxis_->setCurrentIndex(static_cast<int>(chart.yAxis));
  logarithmic_->setChecked(chart.logarithmic);
  mark_->setChecked(study.marked);
  circles_->setChecked(chart.circles);
  threeCs_->setChecked(chart.threeCs);
  const QString window = chart.window > 0 ? QString::number(chart.window) : QString();
  for (const auto& [field, text] : {std::pair(sizes_, qs(chart.sizes)), {window_, window}}) {
    if (field == typedIn_) continue;
    field->setText(text);
    markProblem(*field, {});
  }
  for (const auto& [setting, group] : groups_) group->setVisible(study.info().has(setting));
  showTraces();
  showProblem({});
}

void ChartControls::showTraces() {
  const ChartSettings& chart = document_.scenario().chart;
  QMenu* menu = removeTrace_->menu();
  for (QAction* action : menu->actions()) {
    menu->removeAction(action);
    action->deleteLater();
  }
  for (const std::filesystem::path& path : chart.traces) {
    menu->addAction(plainMenuText(qs(path.string())), this, [this, path] {
      editChart(document_, "remove a trace from the chart",
                [&](ChartSettings& edited) { std::erase(edited.traces, path); });
    });
  }
  removeTrace_->setEnabled(!chart.traces.empty());
  traceButtons_->setVisible(chart.kind == ChartKind::bars);
}

}  // namespace clockhand
