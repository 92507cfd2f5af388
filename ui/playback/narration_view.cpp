#include "ui/playback/narration_view.h"

#include <algorithm>

#include <QAccessible>
#include <QVBoxLayout>

#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"

namespace clockhand {

NarrationView::NarrationView(Stepper& stepper)
    : stepper_(stepper),
      heading_(headingLabel("What is happening")),
      text_(named(wrappingLabel(), "Narration")) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(4);
  layout->addWidget(heading_);
  layout->addWidget(text_, 1);
  connect(&stepper, &Stepper::beatChanged, this, &NarrationView::tell);
}

void NarrationView::tell() {
  const Story& story = *stepper_.story(stepper_.active());
  const int beat = std::min(stepper_.beat(), story.length());
  QString heading = "What is happening";
  QString text = qs(story.summary());
  if (beat == 0) {
    text = qs(story.timeline().spec().info().summary) + " Press → to step, or Space to play.";
  } else if (stepper_.byAction()) {
    heading += QString(": action %1 of %2").arg(beat).arg(story.length());
    text = qs(story.beats()[beat - 1].sentence);
  }
  heading_->setText(heading);
  if (text == text_->text()) return;
  text_->setText(text);
  text_->setAccessibleDescription(text);
  QAccessibleEvent alert(text_, QAccessible::Alert);
  QAccessible::updateAccessibility(&alert);
}

}  // namespace clockhand
