#include "ui/playback/narration_view.h"

#include <algorithm>

#include <QScrollBar>

#include "ui/base/events.h"
#include "ui/playback/narration_list.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

NarrationView::NarrationView(Stepper& stepper)
    : stepper_(stepper),
      outcome_(named(strongLabel(), "Outcome")),
      introduction_(named(wrappingLabel(), "About the policy")),
      list_(new NarrationList(stepper)),
      scroller_(newScroller(newColumn({introduction_, list_, spareRoom}, 0))) {
  scroller_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
  scroller_->setMinimumHeight(7 * normalFontPixels);
  connect(scroller_->verticalScrollBar(), &QScrollBar::valueChanged, list_,
          qOverload<>(&QWidget::update));
  giveZoom(*this, Zoom::text);
  laidOut(this, newColumn({outcome_, {scroller_, 1}}, 3));
  onRoomChanged(*scroller_, [this] { fitType(); });
  connect(&stepper, &Stepper::stepChanged, this, &NarrationView::tell);
  // Queued, since the layout must first make room for new lines.
  connect(&stepper, &Stepper::substepChanged, this, &NarrationView::revealLitLine,
          Qt::QueuedConnection);
  connect(scroller_->verticalScrollBar(), &QScrollBar::rangeChanged, this,
          &NarrationView::revealLitLine, Qt::QueuedConnection);
}

int NarrationView::heightBeyondMinimum(int width) const {
  const int lineWidth = lineWidthIn(width);
  const int text = introduction_->isHidden() ? list_->heightIn(font(), lineWidth)
                                             : introduction_->heightForWidth(lineWidth);
  return std::max(0, text - scroller_->minimumHeight());
}

int NarrationView::lineWidthIn(int width) const {
  return width - scroller_->widget()->layout()->contentsMargins().right();
}

// A long step gets slightly smaller type, if that shows all of it.
void NarrationView::fitType() {
  const int usual = em(*this);
  int pixels = usual;
  while (list_->heightIn(sized(font(), pixels), lineWidthIn(scroller_->width())) >
         scroller_->height()) {
    if (--pixels < usual * 6 / 7) return list_->setFont(sized(font(), usual));
  }
  list_->setFont(sized(font(), pixels));
}

void NarrationView::showEvent(QShowEvent*) {
  QMetaObject::invokeMethod(this, &NarrationView::revealLitLine, Qt::QueuedConnection);
}

void NarrationView::tell() {
  const StepAnimation& animation = *stepper_.animation();
  const bool still = animation.length() == 0;
  outcome_->setText(still ? howToStep : qs(animation.headline()));
  introduction_->setText(qs(animation.timeline().spec().info().summary));
  introduction_->setVisible(still);
  fitType();
}

void NarrationView::revealLitLine() {
  if (list_->litLine() < 0 || !isVisible()) return;
  for (const int index : {list_->litLine(), list_->lineOf(stepper_.leadingSubstep())}) {
    const QRect line = list_->lineBoxes(list_->width())[index];
    // Of a line that is too tall, the start matters most.
    for (const int y : {line.bottom(), line.top()})
      scroller_->ensureVisible(0, list_->y() + y, 0, 1);
  }
}

}  // namespace clockhand
