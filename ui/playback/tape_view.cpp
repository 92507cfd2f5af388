#include "ui/playback/tape_view.h"

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/base/events.h"
#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

TapeView::TapeView(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Nearby references");
  giveZoom(*this, Zoom::text);
  setCursor(Qt::PointingHandCursor);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  setToolTips(*this, [this](const QPoint& point) {
    const Position index = indexAt(point.x());
    return index == never ? "" : plainToolTip(qs(stepLabel(stepper_.trace(), index)));
  });
  connect(&stepper, &Stepper::stepChanged, this, qOverload<>(&QWidget::update));
  connect(&stepper, &Stepper::timeChanged, this, qOverload<>(&QWidget::update));
}

QRectF TapeView::chipRect(Position index) const {
  return tape().chipRect(index);
}

QSize TapeView::sizeHint() const {
  return {20 * em(*this), Tape::heightInEm * em(*this)};
}

QSize TapeView::minimumSizeHint() const {
  return {4 * em(*this), sizeHint().height()};
}

void TapeView::paintEvent(QPaintEvent*) {
  if (!stepper_.ready()) return;
  QPainter painter(this);
  const Tape shown = tape();
  if (stepper_.quiz()) {
    shown.paintChips(painter, [&](Position index) { paintQuizChip(painter, shown, index); });
    shown.paintBracket(painter, Theme::of(*this));
  } else {
    shown.paint(painter, Theme::of(*this));
    shown.paintChips(painter, [&](Position index) {
      const Reference step = stepper_.trace().steps()[index];
      if (step.hasPage() && step.page() == stepper_.followed())
        drawStar(painter, shown.chipRect(index), Theme::of(*this), em(*this));
    });
  }
}

void TapeView::mousePressEvent(QMouseEvent* event) {
  const Position index = indexAt(event->position().x());
  if (index != never) stepper_.goTo(index + 1);
}

Tape TapeView::tape() const {
  Tape shown(stepper_.timelines(), width(), em(*this), stepper_.position(),
             stepper_.substep() > 0 ? stepper_.time() : 1);
  shown.follow(*stepper_.animation(), stepper_.substep());
  for (const StepAnimationPtr& each : stepper_.animations())
    shown.follow(*each, stepper_.substep());
  return shown;
}

Position TapeView::indexAt(double x) const {
  return stepper_.ready() ? tape().indexAt(x) : never;
}

// In a quiz a badge judges the student, so hits and misses are spelled out.
void TapeView::paintQuizChip(QPainter& painter, const Tape& shown, Position index) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const Stepper::Quiz& quiz = *stepper_.quiz();
  const QRectF chip = shown.chipRect(index);
  const auto verdict = quiz.verdicts.find(index);
  const bool answered = verdict != quiz.verdicts.end();
  const bool asked = quiz.asking && index == quiz.reach;
  const bool onShow = index + 1 == stepper_.position() && stepper_.substep() > 0;
  if (index < quiz.begin || index >= quiz.end) painter.setOpacity(0.4 * painter.opacity());

  QColor fill = asked ? theme.accent : theme.well;
  const bool hit = stepper_.timeline()->outcomes()[index].has(Outcome::hit);
  if (answered) fill = hit ? theme.hitFill : theme.missFill;
  drawBox(painter, chip, 0.55 * unit, fill, onShow ? QPen(theme.accent, 2) : Qt::NoPen);
  drawText(painter, chip.adjusted(3, 0, -3, 0), qs(stepText(stepper_.trace(), index)),
           {1.3 * unit, asked ? theme.onAccent : theme.text, asked || onShow, Qt::AlignHCenter,
            0.8 * unit});
  const QRectF below = shown.captionRect(index);
  if (asked) drawText(painter, below, "now", {0.82 * unit, theme.accent, true});
  if (!answered) return;
  drawText(painter, below, qs(outcomeText(*stepper_.timeline(), index)),
           {0.82 * unit, theme.muted, onShow, Qt::AlignHCenter, 0.6 * unit});
  const QRectF badge = boxAround(chip.topRight() + QPointF(-0.3, 0.48) * unit, {unit, unit});
  drawBox(painter, badge, unit / 2, verdict->second ? theme.accent : theme.text);
  drawText(painter, badge, verdict->second ? "✓" : "!", {0.75 * unit, theme.card, true});
}

}  // namespace clockhand
