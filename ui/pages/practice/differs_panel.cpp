#include "ui/pages/practice/differs_panel.h"

#include <algorithm>
#include <utility>

#include <QLineEdit>

#include "core/base/error.h"
#include "core/base/text.h"
#include "ui/pages/practice/banner.h"
#include "ui/playback/playback.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

DiffersPanel::DiffersPanel(Playback& playback)
    : playback_(playback),
      document_(playback.document()),
      job_(this),
      intro_(wrappingLabel()),
      quantity_(newComboBox("Kind of figure")),
      answer_(named(new QLineEdit, "My figure")),
      typo_(errorLabel("Figure problem")) {
  QPushButton* button = newButton({.text = "Explain", .primary = true}, this, &DiffersPanel::ask);
  layout_ = newColumn(
      {intro_, quantity_, newRow({{answer_, 1}, button}), typo_, new JobBar(job_), spareRoom}, 8);
  laidOut(this, layout_);
  setFocusProxy(answer_);

  connect(answer_, &QLineEdit::returnPressed, this, &DiffersPanel::ask);
  connect(answer_, &QLineEdit::textEdited, this, &DiffersPanel::clearResult);
  connect(quantity_, &QComboBox::currentIndexChanged, this, [this] {
    const Quantity& quantity = quantities()[quantity_->currentData().toUInt()];
    answer_->setPlaceholderText(quantity.isRatio() ? "such as 28.57%, 0.2857 or 2/7"
                                : quantity.whole   ? "such as 210 or 1.5 ms"
                                                   : "a whole number");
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
  const Pane& pane = playback_.pane();
  const Trace& trace = *document_.trace();
  intro_->setText(QString("Enter your own result for %1 with %2 on these %3. If it differs, "
                          "Clockhand looks for the convention or slip that gives exactly that.")
                      .arg(qs(pane.spec.title()), qs(sizeText(pane.frames)),
                           qs(counted(trace.referenceCount(), "reference"))));
  const QVariant chosen = quantity_->currentData();
  quantity_->clear();
  for (uint index = 0; const Quantity& quantity : quantities()) {
    const bool applies =
        quantity.lackIn(pane.spec).empty() && (!quantity.needsWrites() || trace.writeCount() > 0);
    if (applies) quantity_->addItem("My " + qs(quantity.label), index);
    ++index;
  }
  quantity_->setCurrentIndex(std::max(0, quantity_->findData(chosen)));
}

void DiffersPanel::ask() {
  clearResult();
  try {
    const Pane& pane = playback_.pane();
    const Origin& origin = document_.origin();
    const bool wasRead = origin.request && origin.request->source && origin.reading.plan;
    const Rereader rereader =
        wasRead ? rereaderOf(*origin.request->source, origin.request->options, origin.reading)
                : Rereader();
    job_.start(
        "Trying the slips",
        [problem = Problem{document_.trace(), pane.spec, pane.frames, rereader},
         answer = StudentAnswer(quantities()[quantity_->currentData().toUInt()],
                                answer_->text().toStdString())](Progress& progress) {
          return explain(problem, answer, progress);
        },
        [this](const Explanation& explanation) { showResult(explanation); });
  } catch (const Error& problem) {
    showTypo(problem.what());
  }
}

void DiffersPanel::clearResult() {
  job_.drop();
  showTypo({});
  discard(std::exchange(result_, nullptr));
}

void DiffersPanel::showResult(const Explanation& explanation) {
  auto* verdict = new Banner("Figure verdict");
  verdict->tell(explanation.right, qs(explanation.verdict));
  std::vector<BoxPart> parts{verdict, named(wrappingLabel(qs(explanation.finding)), "Finding")};
  for (const Explanation::Cause& cause : explanation.causes) {
    parts.insert(parts.end(), {FixedGap{4}, named(strongLabel(qs(cause.name)), "Cause"),
                               named(wrappingLabel(qs(cause.sentence)), "Cause in full")});
    if (!cause.policy) continue;
    const QString tip = plainToolTip("Put " + qs(cause.policy->title()) + " beside this cache");
    QPushButton* compare = newButton({.text = "Step through both", .toolTip = tip}, this,
                                     [this, spec = *cause.policy] { compareWith(spec); });
    parts.emplace_back(compare, 0, Qt::AlignLeft);
  }
  if (!explanation.right && explanation.causes.empty()) {
    parts.emplace_back(
        newButton({"Step through it"}, this, [this] { document_.setPage(WindowPage::step); }), 0,
        Qt::AlignLeft);
  }
  result_ = laidOut(new QWidget, newColumn(parts));
  layout_->insertWidget(layout_->count() - 1, result_);
  result_->show();
}

void DiffersPanel::compareWith(const PolicySpec& spec) {
  const Pane pane = playback_.pane();
  document_.setPanes({pane, {spec, pane.frames}});
  document_.setPosition(0);
  document_.setPage(WindowPage::step);
}

}  // namespace clockhand
