#include "ui/playback/tape_view.h"

#include <algorithm>
#include <cmath>

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include "core/base/text.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"
#include "ui/stage/layout.h"

namespace clockhand {

TapeView::TapeView(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Tape");
  setCursor(Qt::PointingHandCursor);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
  connect(&stepper, &Stepper::timelinesChanged, this, [this] {
    const Trace& trace = stepper_.trace();
    nameLength_ = typicalNameLength(trace.names()) + (trace.writeCount() > 0 ? 2 : 0);
  });
  connect(&stepper, &Stepper::stepChanged, this, qOverload<>(&QWidget::update));
  connect(&stepper, &Stepper::timeChanged, this, qOverload<>(&QWidget::update));
}

QRectF TapeView::chipRect(Position index) const {
  const double unit = em(*this);
  return {(index - firstShown()) * pitch() + 0.2 * unit, 1, pitch() - 0.4 * unit, 2.5 * unit};
}

QSize TapeView::sizeHint() const {
  return {20 * em(*this), em(*this) * 4};
}

QSize TapeView::minimumSizeHint() const {
  return {4 * em(*this), sizeHint().height()};
}

bool TapeView::event(QEvent* event) {
  if (event->type() != QEvent::ToolTip) return QWidget::event(event);
  const auto& help = static_cast<QHelpEvent&>(*event);
  const Position index = indexAt(help.x());
  const QString text = index == never
                           ? ""
                           : QString("%1 %2: %3")
                                 .arg(qs(stepNoun(stepper_.trace())), qs(grouped(index + 1)),
                                      stepText(stepper_.trace(), index));
  QToolTip::showText(help.globalPos(), plainToolTip(text), this);
  return true;
}

void TapeView::paintEvent(QPaintEvent*) {
  if (!stepper_.ready()) return;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  for (auto index = static_cast<Position>(std::max(0.0, firstShown())); index < stepper_.length();
       ++index) {
    const QRectF chip = chipRect(index);
    if (chip.left() > width()) break;
    // A chip that is cut by an edge fades, to say that the tape goes on.
    const double outside = std::max({0.0, -chip.left(), chip.right() - width()}) / chip.width();
    painter.setOpacity(outside > 0 ? std::max(0.0, 0.7 - outside) : 1);
    paintChip(painter, index);
  }
}

void TapeView::mousePressEvent(QMouseEvent* event) {
  const Position index = indexAt(event->position().x());
  if (index != never) stepper_.goTo(index + 1);
}

// Short traces close up a little, if that shows them whole.
double TapeView::pitch() const {
  const double unit = em(*this);
  const double least = std::max(nameLength_ * 0.7 + 1.2, 2.9) * unit;
  const double usual = std::max(least + 0.4 * unit, 4.1 * unit);
  const double fitting = static_cast<double>(width()) / std::max<Position>(stepper_.length(), 1);
  return fitting >= least ? std::min(fitting, usual) : usual;
}

// The present step stays in the middle, and slides there during its first beat.
double TapeView::firstShown() const {
  const double shown = width() / pitch();
  const double spare = stepper_.length() - shown;
  if (spare <= 0.001) return spare / 2;
  const double present = stepper_.position() - 1.0 + std::min(stepper_.time(), 1.0);
  return std::clamp(present - 0.5 - shown / 2, 0.0, spare);
}

Position TapeView::indexAt(double x) const {
  const double index = std::floor(firstShown() + x / pitch());
  return index >= 0 && index < stepper_.length() ? static_cast<Position>(index) : never;
}

void TapeView::paintChip(QPainter& painter, Position index) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const QRectF chip = chipRect(index);
  const bool present = index + 1 == stepper_.position();
  const bool judged = index < stepper_.position() && stepper_.trace().steps()[index].hasPage();
  const auto& timelines = stepper_.timelines();
  const auto hits = [&](const TimelinePtr& timeline) {
    return timeline->outcomes()[index].has(Outcome::hit);
  };

  QColor fill = theme.well;
  if (judged && std::ranges::all_of(timelines, hits)) fill = theme.hitFill;
  if (judged && std::ranges::none_of(timelines, hits)) fill = theme.missFill;
  const bool disputed = judged && fill == theme.well;
  drawBox(painter, chip, 0.55 * unit, present ? theme.accent : fill,
          disputed ? QPen(theme.accent, 1.5) : QPen(Qt::NoPen));
  drawLine(
      painter, chip.adjusted(3, 0, -3, 0), stepText(stepper_.trace(), index),
      {1.3 * unit, present ? theme.onAccent : theme.text, present, Qt::AlignHCenter, 0.8 * unit});

  QRectF below(chip.left() - 0.2 * unit, chip.bottom() + 0.15 * unit, pitch(), 1.2 * unit);
  if (index == stepper_.position()) drawLine(painter, below, "next", {0.8 * unit, theme.muted});
  if (!judged) return;
  const auto panes = static_cast<double>(timelines.size());
  const bool inWords = panes == 1 && pitch() > 3.3 * unit;
  if (!inWords)
    below =
        QRectF(below.center().x() - panes * 0.37 * unit, below.top(), 0.74 * unit, below.height());
  for (const TimelinePtr& timeline : timelines) {
    const QString mark = hits(timeline) ? "✓ hit" : "✕ miss";
    drawLine(painter, inWords ? below : below.adjusted(-4, 0, 4, 0), inWords ? mark : mark.left(1),
             {0.82 * unit, hits(timeline) ? theme.hit : theme.miss, present});
    below.translate(below.width(), 0);
  }
}

QString stepText(const Trace& trace, Position index) {
  const Reference step = trace.steps()[index];
  if (!step.hasPage()) return opName(step.op());
  return (step.isWrite() ? "W " : "") + qs(trace.names().text(step.page()));
}

}  // namespace clockhand
