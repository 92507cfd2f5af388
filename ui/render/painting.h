#pragma once

#include <QColor>
#include <QPen>
#include <QRectF>
#include <QString>

class QPainter;

namespace clockhand {

struct Theme;

// How a line of text is set. One that is too wide first shrinks, as far as `leastPixels`, and
// then ends in "…".
struct Type {
  double pixels = 14;
  QColor colour;
  bool bold = false;
  Qt::Alignment align = Qt::AlignHCenter;
  double leastPixels = 0;  // 0 does not shrink.
};

// Centred vertically. Returns the width that it took.
double drawLine(QPainter& painter, const QRectF& box, const QString& text, const Type& type);
double lineWidth(const QFont& family, const QString& text, double pixels, bool bold = false);

void drawBox(QPainter& painter, const QRectF& box, double radius, const QColor& fill,
             const QPen& outline = Qt::NoPen);

// Marks the box of the page that the user follows.
void drawStar(QPainter& painter, const QRectF& box, const Theme& theme, double em);

QRectF boxAround(const QPointF& centre, const QSizeF& size);
QRectF between(const QRectF& from, const QRectF& to, double share);

}  // namespace clockhand
