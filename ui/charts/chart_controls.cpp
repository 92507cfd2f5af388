#include "ui/charts/chart_controls.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include <QBoxLayout>
#include <QButtonGroup>
#include <QCheckBox>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/charts/wording.h"
#include "ui/common/background_job.h"
#include "ui/common/flat_style.h"
#include "ui/common/job_bar.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

QWidget* newRow(std::initializer_list<QWidget*> widgets, int spacing = 8) {
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(spacing);
  for (QWidget* widget : widgets) layout->addWidget(widget);
  return row;
}

struct ReadFiles {
  std::vector<NamedTrace> traces;  // Named by their paths.
  QStringList problems;
};

ReadFiles readFiles(const QStringList& paths, Progress& progress) {
  ReadFiles read;
  for (const QString& path : paths) {
    try {
      const Scenario scenario = openInput(Source::file(path.toStdString()), {}, progress).scenario;
      read.traces.push_back({path.toStdString(), withPreload(scenario.trace, scenario.preload)});
    } catch (const Error& problem) {
      read.problems << problem.what();
    }
  }
  return read;
}

}  // namespace

ChartControls::ChartControls(const Workspace& workspace)
    : workspace_(workspace),
      reader_(new BackgroundJob(this)),
      kinds_(new QButtonGroup(this)),
      metric_(named(new QComboBox, "Metric")),
      problem_(named(errorLabel(), "Setting problem")),
      followed_(workspace.scenario().trace) {
  for (const Metric& metric : metrics()) metric_->addItem(qs(metric.title));
  auto* row = new QHBoxLayout;
  row->setSpacing(22);
  row->addWidget(newKinds());
  metricSettings_ = newRow({mutedLabel("Show"), metric_});
  row->addWidget(metricSettings_);
  settings_ = {newSizeSettings(), newTimeSettings(), newBarsSettings()};
  for (QWidget* settings : settings_) row->addWidget(settings);
  row->addStretch(1);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(10, 7, 10, 7);
  layout->addLayout(row);
  layout->addWidget(problem_);
  layout->addWidget(new JobBar(*reader_));
  showKind();

  connect(metric_, &QComboBox::currentIndexChanged, this, &ChartControls::changed);
  connect(reader_, &BackgroundJob::failed, this, &ChartControls::showProblem);
  connect(&workspace, &Workspace::traceChanged, this, &ChartControls::followTrace);
  // Sizes that suited one trace seldom suit the next.
  connect(&workspace, &Workspace::scenarioChanged, this, [this] {
    for (QLineEdit* field : {sizesField_, windowField_}) {
      field->clear();
      markProblem(*field, {});
    }
    sizes_.clear();
    window_ = 0;
    showProblem({});
  });
}

Study ChartControls::study() const {
  const Scenario& scenario = workspace_.scenario();
  Study study{.kind = kind(),
              .traces = {{workspace_.name().toStdString(), workspace_.trace(),
                          scenario.file ? scenario.file->options : ReadOptions()}},
              .frames = workspace_.panes().front().frames};
  if (study.kind == Study::Kind::size) {
    study.sizes = sizes_;
    study.logarithmic = logarithmic_->isChecked();
  } else if (study.kind == Study::Kind::time) {
    study.window = window_;
  } else {
    for (NamedTrace more : moreTraces_) {
      if (scenario.file && scenario.file->path == more.name) continue;
      // A file goes by its own name, unless that is taken.
      const std::string name = std::filesystem::path(more.name).filename().string();
      if (std::ranges::count(study.traces, name, &NamedTrace::name) == 0) more.name = name;
      study.traces.push_back(std::move(more));
    }
  }
  return study;
}

const Metric& ChartControls::chosenMetric() const {
  return metrics()[kind() == Study::Kind::time ? 0 : metric_->currentIndex()];
}

void ChartControls::showDefaults(const Findings& findings) {
  const Study& study = findings.study;
  if (findings.stops.empty()) return;
  if (study.kind == Study::Kind::size && study.sizes.empty()) {
    sizesField_->setPlaceholderText(QString("1..%1").arg(findings.stops.back()));
  } else if (study.kind == Study::Kind::time && study.window == 0) {
    windowField_->setPlaceholderText(QString::number(findings.window));
  }
}

Study::Kind ChartControls::kind() const {
  return static_cast<Study::Kind>(kinds_->checkedId());
}

QWidget* ChartControls::newKinds() {
  QWidget* row = newRow({}, 4);
  for (const char* title : {"Against size", "Along the trace", "Bars"}) {
    auto* button = named(new QPushButton(title), title);
    button->setCheckable(true);
    kinds_->addButton(button, static_cast<int>(kinds_->buttons().size()));
    row->layout()->addWidget(button);
  }
  kinds_->button(0)->setChecked(true);
  connect(kinds_, &QButtonGroup::idToggled, this, [this](int, bool checked) {
    if (!checked) return;
    showKind();
    Q_EMIT axisChanged();
  });
  return row;
}

QWidget* ChartControls::newSizeSettings() {
  sizesField_ = named(new QLineEdit, "Sizes");
  logarithmic_ = named(new QCheckBox("Log axis"), "Log axis");
  connect(logarithmic_, &QCheckBox::toggled, this, &ChartControls::axisChanged);
  connect(sizesField_, &QLineEdit::textEdited, this, [this] {
    readField(*sizesField_, [this](std::string_view text) {
      sizes_ = text.empty() ? std::vector<std::uint32_t>() : parseChartSizes(text);
      Q_EMIT axisChanged();
    });
  });
  return newRow({mutedLabel("Sizes"), sizesField_, logarithmic_});
}

QWidget* ChartControls::newTimeSettings() {
  windowField_ = named(new QLineEdit, "Window");
  connect(windowField_, &QLineEdit::textEdited, this, [this] {
    readField(*windowField_, [this](std::string_view text) {
      window_ =
          text.empty() ? 0 : static_cast<Position>(parseInRange("The window", text, 1, never));
      Q_EMIT changed();
    });
  });
  return newRow({mutedLabel("Moving ratio over the last"), windowField_, mutedLabel("references")});
}

QWidget* ChartControls::newBarsSettings() {
  auto* add = named(new QPushButton("Add traces…"), "Add traces");
  removeTrace_ = named(new QPushButton("Remove a trace"), "Remove a trace");
  removeTrace_->setMenu(new QMenu(removeTrace_));
  removeTrace_->setEnabled(false);
  connect(add, &QPushButton::clicked, this, &ChartControls::askForTraces);
  return newRow({add, removeTrace_});
}

void ChartControls::showKind() {
  // Two kinds' settings at once, however briefly, would widen the window.
  for (QWidget* settings : settings_) settings->hide();
  for (int id = 0; id < static_cast<int>(settings_.size()); ++id) {
    settings_[id]->setVisible(id == kinds_->checkedId());
    kinds_->button(id)->setProperty(FlatStyle::primary, id == kinds_->checkedId());
  }
  metricSettings_->setVisible(kind() != Study::Kind::time);
  showProblem({});
}

void ChartControls::showProblem(const QString& problem) {
  problem_->setText(problem);
  problem_->setVisible(!problem.isEmpty());
}

void ChartControls::readField(QLineEdit& field, const std::function<void(std::string_view)>& read) {
  QString problem;
  try {
    read(field.text().trimmed().toStdString());
  } catch (const Error& error) {
    problem = error.what();
  }
  markProblem(field, problem);
  showProblem(problem);
}

void ChartControls::askForTraces() {
  const std::optional<TraceFile>& file = workspace_.scenario().file;
  const QStringList paths = QFileDialog::getOpenFileNames(
      this, "Add traces to the chart", file ? qs(file->path.parent_path().string()) : QString());
  if (paths.isEmpty()) return;
  reader_->start(
      "Reading", [paths](Progress& progress) { return readFiles(paths, progress); },
      [this](const ReadFiles& read) {
        showProblem(read.problems.join('\n'));
        for (const NamedTrace& trace : read.traces) {
          forget(trace.name);
          moreTraces_.push_back(trace);
        }
        showTraces();
        Q_EMIT changed();
      });
}

void ChartControls::forget(const std::string& path) {
  std::erase_if(moreTraces_, [&](const NamedTrace& trace) { return trace.name == path; });
}

// The added files are for comparing with another file, and with nothing else that comes later.
void ChartControls::followTrace() {
  const Scenario& scenario = workspace_.scenario();
  if (std::exchange(followed_, scenario.trace).lock() == scenario.trace || scenario.file) return;
  reader_->drop();
  moreTraces_.clear();
  showTraces();
}

void ChartControls::showTraces() {
  QMenu* menu = removeTrace_->menu();
  for (QAction* action : menu->actions()) {
    menu->removeAction(action);
    action->deleteLater();
  }
  for (const NamedTrace& trace : moreTraces_) {
    menu->addAction(plainMenuText(qs(trace.name)), this, [this, path = trace.name] {
      forget(path);
      showTraces();
      Q_EMIT changed();
    });
  }
  removeTrace_->setEnabled(!moreTraces_.empty());
}

}  // namespace clockhand
