#include "ui/render/painting.h"

#include <algorithm>
#include <cmath>

#include <QFontMetricsF>
#include <QPainter>

#include "ui/render/theme.h"

namespace clockhand {
namespace {

QFont sized(QFont font, double pixels, bool bold) {
  font.setPixelSize(std::max(1, qRound(pixels)));
  font.setBold(bold);
  return font;
}

}  // namespace

double drawLine(QPainter& painter, const QRectF& box, const QString& text, const Type& type) {
  constexpr int moreThanEverFits = 300;
  QString shown;
  for (const QChar letter : text.left(moreThanEverFits)) {
    // A word may hold a control byte, for which fonts have no sign: 0x1A is shown as ^Z.
    if (letter.unicode() < ' ') shown += '^';
    shown += letter.unicode() < ' ' ? QChar(letter.unicode() + '@') : letter;
  }
  QFont font = sized(painter.font(), type.pixels, type.bold);
  double width = QFontMetricsF(font).horizontalAdvance(shown);
  if (width > box.width()) {
    if (type.leastPixels > 0) {
      const double fitting = std::floor(font.pixelSize() * box.width() / width * 0.97);
      font = sized(font, std::max(type.leastPixels, fitting), type.bold);
    }
    shown = QFontMetricsF(font).elidedText(shown, Qt::ElideRight, box.width());
    width = QFontMetricsF(font).horizontalAdvance(shown);
  }
  painter.setFont(font);
  painter.setPen(type.colour);
  painter.drawText(
      box, static_cast<int>(type.align | Qt::AlignVCenter) | Qt::TextSingleLine | Qt::TextDontClip,
      shown);
  return width;
}

double lineWidth(const QFont& family, const QString& text, double pixels, bool bold) {
  return QFontMetricsF(sized(family, pixels, bold)).horizontalAdvance(text);
}

void drawBox(QPainter& painter, const QRectF& box, double radius, const QColor& fill,
             const QPen& outline) {
  painter.setPen(outline);
  painter.setBrush(fill);
  painter.drawRoundedRect(box, radius, radius);
}

void drawStar(QPainter& painter, const QRectF& box, const Theme& theme, double em) {
  const QRectF badge(box.left() - 0.35 * em, std::max(box.top() - 0.5 * em, 0.0), 1.15 * em,
                     1.15 * em);
  drawBox(painter, badge, badge.width() / 2, theme.text, QPen(theme.card));
  drawLine(painter, badge, "★", {0.85 * em, theme.card});
}

QRectF boxAround(const QPointF& centre, const QSizeF& size) {
  return {centre - QPointF(size.width(), size.height()) / 2, size};
}

QRectF between(const QRectF& from, const QRectF& to, double share) {
  return {from.topLeft() + (to.topLeft() - from.topLeft()) * share,
          from.size() + (to.size() - from.size()) * share};
}

}  // namespace clockhand
