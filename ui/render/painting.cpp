#include "ui/render/painting.h"

#include <algorithm>
#include <cmath>

#include <QFontMetricsF>
#include <QPaintEngine>

#include "ui/render/theme.h"

namespace clockhand {
PainterScope::PainterScope(QPainter& painter) : painter_(painter) {
  painter.save();
  painter.setRenderHint(QPainter::Antialiasing);
}

QFont sized(QFont font, double pixels) {
  font.setPixelSize(std::max(1, qRound(pixels)));
  return font;
}

QFont sized(QFont font, double pixels, bool bold) {
  font.setBold(bold);
  return sized(font, pixels);
}

double drawText(QPainter& painter, const QRectF& box, const QString& text, const TextStyle& type) {
  constexpr int moreThanEverFits = 300;
  QString shown;
  for (const QChar letter : text.left(moreThanEverFits)) {
    // A word may hold a control byte, for which fonts have no sign: 0x1A is shown as ^Z.
    if (letter.unicode() < ' ') shown += '^';
    shown += letter.unicode() < ' ' ? QChar(letter.unicode() + '@') : letter;
  }
  QFont font = sized(painter.font(), type.pixels, type.bold);
  double width = textWidth(shown, font);
  if (width > box.width()) {
    if (type.leastPixels > 0) {
      const double fitting = std::floor(font.pixelSize() * box.width() / width * 0.97);
      font = sized(font, std::max(type.leastPixels, fitting));
    }
    shown = QFontMetricsF(font).elidedText(shown, Qt::ElideRight, box.width());
    width = textWidth(shown, font);
  }
  painter.setFont(font);
  painter.setPen(type.colour);
  painter.drawText(
      box, static_cast<int>(type.align | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
      shown);
  return width;
}

double textWidth(const QString& text, const QFont& font) {
  return QFontMetricsF(font).horizontalAdvance(text);
}

double textWidth(const QString& text, const QFont& family, double pixels, bool bold) {
  return textWidth(text, sized(family, pixels, bold));
}

void drawBox(QPainter& painter, const QRectF& box, double radius, const QBrush& fill,
             const QPen& outline) {
  // In pixels, one box on a larger one is much quicker than a stroke.
  const double half = outline.widthF() / 2;
  if (outline.style() == Qt::SolidLine && half > 0 && radius > half && fill.isOpaque() &&
      painter.opacity() == 1 && painter.paintEngine()->type() == QPaintEngine::Raster) {
    drawBox(painter, box.adjusted(-half, -half, half, half), radius + half, outline.brush(),
            Qt::NoPen);
    drawBox(painter, box.adjusted(half, half, -half, -half), radius - half, fill, Qt::NoPen);
    return;
  }
  painter.setPen(outline);
  painter.setBrush(fill);
  painter.drawRoundedRect(box, radius, radius);
}

void drawFramedBox(QPainter& painter, const QRectF& box, double radius, const QBrush& fill,
                   const QPen& outline) {
  const double inset = outline.widthF() / 2;
  drawBox(painter, box.adjusted(inset, inset, -inset, -inset), radius, fill, outline);
}

void drawPointer(QPainter& painter, const QPointF& tip, const QPointF& toBase, double halfWidth,
                 const QBrush& fill) {
  const QPointF side = toBase.x() == 0 ? QPointF(halfWidth, 0) : QPointF(0, halfWidth);
  painter.setPen(Qt::NoPen);
  painter.setBrush(fill);
  painter.drawPolygon(QPolygonF{tip, tip + toBase - side, tip + toBase + side});
}

void drawStar(QPainter& painter, const QRectF& box, const Theme& theme, double em) {
  const QRectF badge(box.left() - 0.35 * em, std::max(box.top() - 0.5 * em, 0.0), 1.15 * em,
                     1.15 * em);
  drawBox(painter, badge, badge.width() / 2, theme.text, QPen(theme.card));
  drawText(painter, badge, "★", {0.85 * em, theme.card});
}

QRectF boxAround(const QPointF& centre, const QSizeF& size) {
  return {centre - QPointF(size.width(), size.height()) / 2, size};
}

QRectF between(const QRectF& from, const QRectF& to, double share) {
  return {from.topLeft() + (to.topLeft() - from.topLeft()) * share,
          from.size() + (to.size() - from.size()) * share};
}

double eased(double share) {
  const double t = std::clamp(share, 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

}  // namespace clockhand
