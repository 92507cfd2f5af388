#include "ui/playback/stepper_frame.h"

#include <algorithm>
#include <utility>

#include <QAction>
#include <QShowEvent>

#include "ui/playback/narration_view.h"
#include "ui/playback/playback.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/job_status.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

StepperFrame::StepperFrame(Playback& playback, QWidget* main, QWidget* panel,
                           const QString& panelTitle, Stepper::Options options)
    : playback_(playback),
      options_(std::move(options)),
      panel_(new FoldingPanel(main, panelTitle.isEmpty() ? 0 : 44, panel, 34, panelTitle)) {
  playback.runner().addViewer(*this);
  auto* status = new JobStatus(playback.runner(), [&playback] { return playback.stillShown(); });
  const FixedGap halfGap{cardGap / 2};
  body_ = newColumn({halfGap, status, halfGap, {panel_, 1}, newFoldedRow()}, 0);
  body_->setContentsMargins(10, 6, 10, cardGap);
  laidOut(this, newColumn({{body_, 1}}, 0));
  panel_->setStageCount(1);
}

QAction* StepperFrame::revealing(QAction* action) {
  connect(action, &QAction::triggered, panel_, &FoldingPanel::reveal);
  return action;
}

void StepperFrame::showEvent(QShowEvent* event) {
  if (event->spontaneous()) return;
  if (playback_.tapeBar().parentWidget() != this) {
    body_->insertWidget(0, &playback_.tapeBar());
    layout()->addWidget(&playback_.transport());
    playback_.tapeBar().show();
    playback_.transport().show();
  }
  playback_.stepper().setOptions(options_);
}

void StepperFrame::hideEvent(QHideEvent*) {
  playback_.stepper().setPlaying(false);
}

QWidget* StepperFrame::newFoldedRow() {
  QLabel* sentence = named(wrappingLabel(), "Present sentence");
  sentence->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  giveZoom(*sentence, Zoom::text);
  QWidget* row = laidOut(new QWidget, newRow({{sentence, 1}, panel_->button()}, cardGap),
                         {4, cardGap / 2, 0, 0});
  row->hide();
  connect(panel_, &FoldingPanel::foldedChanged, row, &QWidget::setVisible);
  const Stepper& stepper = playback_.stepper();
  connect(&stepper, &Stepper::substepChanged, sentence, [sentence, &stepper] {
    // Room for nearly any sentence, so that the stage stands still.
    sentence->setMinimumHeight(3 * sentence->fontMetrics().lineSpacing() + 3);
    const StepAnimation& animation = *stepper.animation();
    const std::string whose =
        stepper.timelines().size() > 1 ? animation.timeline().spec().title() + ". " : "";
    sentence->setText(animation.length() == 0 ? howToStep
                                              : qs(whose + animation.headline() + ".\n" +
                                                   animation.sentenceAt(stepper.leadingSubstep())));
  });
  return row;
}

}  // namespace clockhand
