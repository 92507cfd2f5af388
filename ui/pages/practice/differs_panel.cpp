#include "ui/pages/practice/differs_panel.h"

#include <algorithm>
#include <utility>

#include <QBoxLayout>
#include <QComboBox>
#include <QLineEdit>
#include <QPushButton>

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/pages/practice/banner.h"
#include "ui/playback/playback.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

QLabel* saying(QLabel* label, const QString& name, std::string_view text) {
  label->setText(qs(text));
  return named(label, name);
}

}  // namespace

DiffersPanel::DiffersPanel(Playback& playback)
    : playback_(playback),
      document_(playback.document()),
      job_(this),
      intro_(wrappingLabel()),
      quantity_(named(new QComboBox, "Kind of figure")),
      figure_(named(new QLineEdit, "My figure")),
      typo_(named(errorLabel(), "Figure problem")),
      layout_(new QVBoxLayout(this)) {
  auto* explainButton = named(new QPushButton("Explain"), "Explain");
  explainButton->setProperty(FlatStyle::primary, true);
  setFocusProxy(figure_);
  auto* row = new QHBoxLayout;
  row->addWidget(figure_, 1);
  row->addWidget(explainButton);

  layout_->setSpacing(8);
  layout_->addWidget(intro_);
  layout_->addWidget(quantity_);
  layout_->addLayout(row);
  layout_->addWidget(typo_);
  layout_->addWidget(new JobBar(job_));
  layout_->addStretch();

  connect(explainButton, &QPushButton::clicked, this, &DiffersPanel::ask);
  connect(figure_, &QLineEdit::returnPressed, this, &DiffersPanel::ask);
  connect(figure_, &QLineEdit::textEdited, this, &DiffersPanel::clearResult);
  connect(quantity_, &QComboBox::currentIndexChanged, this, [this] {
    const bool isRatio = quantities()[quantity_->currentData().toUInt()].isRatio;
    figure_->setPlaceholderText(isRatio ? "such as 28.57%, 0.2857 or 2/7" : "a whole number");
    clearResult();
  });
  connect(&job_, &BackgroundJob::failed, this, &DiffersPanel::showTypo);
  connect(&document_, &Document::traceChanged, this, &DiffersPanel::showProblemSetting);
  connect(&document_, &Document::panesChanged, this, &DiffersPanel::showProblemSetting);
  connect(&playback.stepper(), &Stepper::timelinesChanged, this, [this] {
    if (document_.panes().size() > 1) showProblemSetting();
  });
  showProblemSetting();
}

void DiffersPanel::showProblemSetting() {
  const Pane& pane = document_.panes()[playback_.activePane()];
  const Trace& trace = *document_.trace();
  intro_->setText(QString("Enter your own result for %1 with %2 on these %3. If it differs, "
                          "Clockhand looks for the convention or slip that gives exactly that.")
                      .arg(qs(pane.spec.title()), qs(sizeText(pane.frames)),
                           qs(counted(trace.referenceCount(), "reference"))));
  const QVariant chosen = quantity_->currentData();
  quantity_->clear();
  for (uint index = 0; const Quantity& quantity : quantities()) {
    const bool applies = quantity.scope == Quantity::Scope::twoLevels
                             ? pane.spec.info().twoLevels
                             : quantity.scope != Quantity::Scope::disk || trace.writeCount() > 0;
    if (applies) quantity_->addItem("My " + qs(quantity.label), index);
    ++index;
  }
  quantity_->setCurrentIndex(std::max(0, quantity_->findData(chosen)));
}

void DiffersPanel::ask() {
  clearResult();
  try {
    const Pane& pane = document_.panes()[playback_.activePane()];
    job_.start(
        "Trying the slips",
        [problem = Problem{document_.trace(), pane.spec, pane.frames},
         figure = Figure(quantities()[quantity_->currentData().toUInt()],
                         figure_->text().toStdString())](Progress& progress) {
          return explain(problem, figure, progress);
        },
        [this](const Explanation& explanation) { showResult(explanation); });
  } catch (const Error& problem) {
    showTypo(problem.what());
  }
}

void DiffersPanel::clearResult() {
  job_.drop();
  showTypo({});
  if (QWidget* old = std::exchange(result_, nullptr)) {
    old->hide();
    old->deleteLater();
  }
}

void DiffersPanel::showResult(const Explanation& explanation) {
  result_ = new QWidget;
  auto* layout = new QVBoxLayout(result_);
  layout->setContentsMargins(0, 0, 0, 0);
  auto* verdict = new Banner("Figure verdict");
  verdict->tell(explanation.right, qs(explanation.verdict));
  layout->addWidget(verdict);
  layout->addWidget(saying(wrappingLabel(), "Finding", explanation.finding));
  for (const Explanation::Cause& cause : explanation.causes) {
    layout->addSpacing(4);
    layout->addWidget(saying(strongLabel(), "Cause", cause.name));
    layout->addWidget(saying(wrappingLabel(), "Cause in full", cause.sentence));
    if (!cause.policy) continue;
    auto* compare = named(new QPushButton("Step through both"), "Step through both");
    compare->setToolTip(plainToolTip("Put " + qs(cause.policy->title()) + " beside this cache"));
    connect(compare, &QPushButton::clicked, this,
            [this, spec = *cause.policy] { compareWith(spec); });
    layout->addWidget(compare, 0, Qt::AlignLeft);
  }
  if (!explanation.right && explanation.causes.empty()) {
    auto* step = named(new QPushButton("Step through it"), "Step through it");
    connect(step, &QPushButton::clicked, &document_, &Document::stepPageWanted);
    layout->addWidget(step, 0, Qt::AlignLeft);
  }
  layout_->insertWidget(layout_->count() - 1, result_);
  result_->show();
}

void DiffersPanel::showTypo(const QString& problem) {
  markProblem(*figure_, problem);
  showText(*typo_, problem);
}

void DiffersPanel::compareWith(const PolicySpec& spec) {
  const Pane pane = document_.panes()[playback_.activePane()];
  document_.setPanes({pane, {spec, pane.frames}});
  Q_EMIT document_.stepPageWanted();
}

}  // namespace clockhand
