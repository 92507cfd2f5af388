#include "ui/playback/stepper_frame.h"

#include <algorithm>
#include <utility>

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>
#include <QShowEvent>

#include "ui/playback/playback.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/job_status.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

StepperFrame::StepperFrame(Playback& playback, QWidget* main, QWidget* panel,
                           const QString& panelTitle, Stepper::Manner manner)
    : playback_(playback),
      manner_(std::move(manner)),
      panel_(new FoldingPanel(main, panelTitle.isEmpty() ? 0 : 44, panel, 27, panelTitle)),
      body_(newLayout<QVBoxLayout>(nullptr, {10, 6, 10, cardGap}, 0)) {
  playback.runner().addViewer(*this);
  body_->addSpacing(cardGap / 2);
  body_->addWidget(new JobStatus(playback.runner(), [&playback] { return playback.stillShown(); }));
  body_->addSpacing(cardGap / 2);
  body_->addWidget(panel_, 1);
  body_->addWidget(newFoldedRow());
  newLayout<QVBoxLayout>(this, {}, 0)->addLayout(body_, 1);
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
  playback_.stepper().setManner(manner_);
}

void StepperFrame::hideEvent(QHideEvent*) {
  playback_.stepper().setPlaying(false);
}

QWidget* StepperFrame::newFoldedRow() {
  QLabel* sentence = named(wrappingLabel(), "Present sentence");
  sentence->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
  auto* row = new QWidget;
  auto* layout = newLayout<QHBoxLayout>(row, {4, cardGap / 2, 0, 0}, cardGap);
  layout->addWidget(sentence, 1);
  layout->addWidget(panel_->button());
  row->hide();
  connect(panel_, &FoldingPanel::foldedChanged, row, &QWidget::setVisible);
  const Stepper& stepper = playback_.stepper();
  connect(&stepper, &Stepper::beatChanged, sentence, [sentence, &stepper] {
    // Room for nearly any sentence, so that the stage stands still.
    sentence->setMinimumHeight(3 * sentence->fontMetrics().lineSpacing() + 3);
    const StepAnimation& animation = *stepper.animation();
    const int beat = std::min(stepper.beat(), animation.length());
    sentence->setText(
        beat == 0 ? "Press → to step, or Space to play."
                  : qs(animation.headline() + ".\n" + animation.beats()[beat - 1].sentence));
  });
  return row;
}

}  // namespace clockhand
