#include "ui/playback/position_box.h"

#include <QGridLayout>
#include <QKeySequence>
#include <QLineEdit>

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/playback/stepper.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

PositionBox::PositionBox(Stepper& stepper)
    : stepper_(stepper),
      noun_(mutedLabel("Reference")),
      number_(named(new QLineEdit, "Go to reference")),
      length_(named(mutedLabel(), "Length")) {
  number_->setAlignment(Qt::AlignRight);
  auto* layout = new QGridLayout;
  layout->setVerticalSpacing(2);
  layout->addWidget(noun_, 0, 0, 1, 2);
  layout->addWidget(number_, 1, 0);
  layout->addWidget(length_, 1, 1);
  layout->setColumnStretch(1, 1);
  laidOut(this, layout);
  connect(number_, &QLineEdit::returnPressed, this, &PositionBox::goToTyped);
  connect(&stepper, &Stepper::stepChanged, this, &PositionBox::showPosition);
}

void PositionBox::edit() {
  number_->setFocus();
  number_->selectAll();
}

void PositionBox::showPosition() {
  const QString length = qs(grouped(stepper_.length()));
  noun_->setText(qs(capitalised(stepNoun(stepper_.trace()))));
  muted(length_)->setText("of " + length);
  number_->setFixedWidth(fontMetrics().horizontalAdvance(length) + 2 * em(*this));
  number_->setText(qs(grouped(stepper_.position())));
  markProblem(*number_, {});
  number_->setToolTip("Type a number and press Enter to go there (" +
                      QKeySequence("Ctrl+G").toString(QKeySequence::NativeText) + ")");
}

void PositionBox::goToTyped() {
  const auto number = parseUnsigned(number_->text().remove(',').remove(' ').toStdString());
  if (!number || *number > stepper_.length()) {
    markProblem(*number_, "Type a number from 0 to " + qs(grouped(stepper_.length())) + ".");
    length_->setForegroundRole(QPalette::BrightText);
    return;
  }
  stepper_.goTo(static_cast<Position>(*number));
  Q_EMIT editingDone();
}

}  // namespace clockhand
