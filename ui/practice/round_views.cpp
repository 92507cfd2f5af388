#include "ui/practice/round_views.h"

#include <algorithm>

#include <QPainter>
#include <QScrollBar>

#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/practice/session.h"

namespace clockhand {

RoundTape::RoundTape(Session& session) : TapeView(session.revealed()), session_(session) {
  unsetCursor();
  connect(&session, &Session::changed, this, qOverload<>(&QWidget::update));
}

void RoundTape::paintEvent(QPaintEvent*) {
  if (session_.phase() == Session::Phase::none) return;
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const Round& round = session_.round();
  Position index = session_.revealed().position();
  while (index > 0 && chipRect(index - 1).right() > 0) --index;
  for (; index < round.timeline()->length() && chipRect(index).left() < width(); ++index) {
    const QRectF chip = chipRect(index);
    const bool cut = chip.left() < 0 || chip.right() > width();
    painter.setOpacity(cut || index < round.begin() || index >= round.end() ? 0.4 : 1);
    paintStep(painter, index);
  }
}

void RoundTape::paintStep(QPainter& painter, Position index) const {
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  const Round& round = session_.round();
  const QRectF chip = chipRect(index);
  const auto answer = std::ranges::find(round.answers(), index, &Answer::index);
  const bool answered = answer != round.answers().end();
  const bool asked = session_.asking() && index == round.index();
  const bool onShow = session_.shown() && session_.shown()->index == index;
  const bool hit = round.timeline()->outcomes()[index].has(Outcome::hit);

  QColor fill = asked ? theme.accent : theme.well;
  if (answered) fill = answer->right ? theme.accentFill : theme.missFill;
  drawBox(painter, chip, 0.55 * unit, fill, onShow ? QPen(theme.accent, 2) : Qt::NoPen);
  drawLine(painter, chip.adjusted(3, 0, -3, 0), stepText(round.timeline()->trace(), index),
           {1.3 * unit, asked ? theme.onAccent : theme.text, asked || onShow, Qt::AlignHCenter,
            0.8 * unit});

  const QRectF below(chip.left() - 0.2 * unit, chip.bottom() + 0.15 * unit,
                     chip.width() + 0.4 * unit, 1.2 * unit);
  if (asked) drawLine(painter, below, "now", {0.82 * unit, theme.accent, true});
  if (!answered) return;
  drawLine(painter, below, hit ? "hit" : "miss",
           {0.82 * unit, theme.muted, onShow, Qt::AlignHCenter, 0.6 * unit});
  const QRectF badge = boxAround(chip.topRight() + QPointF(-0.3, 0.48) * unit, {unit, unit});
  drawBox(painter, badge, unit / 2, answer->right ? theme.accent : theme.miss);
  drawLine(painter, badge, answer->right ? "✓" : "✕", {0.75 * unit, theme.card, true});
}

RoundTable::RoundTable(Session& session) : FrameTableView(session.revealed()), session_(session) {
  viewport()->unsetCursor();
  connect(&session, &Session::changed, viewport(), qOverload<>(&QWidget::update));
}

Position RoundTable::filledCount() const {
  return session_.phase() == Session::Phase::review ? session_.round().end()
                                                    : FrameTableView::filledCount();
}

void RoundTable::paintEvent(QPaintEvent* event) {
  if (session_.phase() == Session::Phase::none) return;
  FrameTableView::paintEvent(event);
  if (!session_.asking()) return;
  const QRectF column = columnRect(session_.round().index()).adjusted(2, 0, 0, 0);
  if (session_.round().index() < static_cast<Position>(horizontalScrollBar()->value())) return;
  const Theme& theme = Theme::of(*this);
  const double unit = em(*this);
  QPainter painter(viewport());
  painter.setRenderHint(QPainter::Antialiasing);
  QColor tint = theme.accent;
  tint.setAlphaF(0.13F);
  drawBox(painter, column, 5, tint);
  drawLine(painter, {column.left(), column.bottom() - 2.6 * unit, column.width(), 1.3 * unit}, "?",
           {unit, theme.accent, true});
}

}  // namespace clockhand
