#pragma once

#include <QColor>
#include <QPainter>
#include <QRectF>
#include <QString>

namespace clockhand {

struct Theme;

// Turns on antialiasing, and gives the painter back as it was when the scope ends.
class PainterScope {
 public:
  explicit PainterScope(QPainter& painter);
  PainterScope(const PainterScope&) = delete;
  PainterScope& operator=(const PainterScope&) = delete;
  ~PainterScope() { painter_.restore(); }

 private:
  QPainter& painter_;
};

// Paints a widget, with antialiasing.
struct SmoothPainter : QPainter {
  explicit SmoothPainter(QPaintDevice* widget) : QPainter(widget) { setRenderHint(Antialiasing); }
};

QFont sized(QFont font, double pixels);
QFont sized(QFont font, double pixels, bool bold);

// How a line of text is set. One that is too wide first shrinks, as far as `leastPixels`, and
// then ends in "…".
struct TextStyle {
  double pixels = 14;
  QColor colour;
  bool bold = false;
  Qt::Alignment align = Qt::AlignHCenter;
  double leastPixels = 0;  // 0 does not shrink.
};

// Centred vertically. Returns the width that it took.
double drawText(QPainter& painter, const QRectF& box, const QString& text, const TextStyle& type);
double textWidth(const QString& text, const QFont& font);
double textWidth(const QString& text, const QFont& family, double pixels, bool bold = false);

void drawBox(QPainter& painter, const QRectF& box, double radius, const QBrush& fill,
             const QPen& outline = Qt::NoPen);

// The outline stays inside the box.
void drawFramedBox(QPainter& painter, const QRectF& box, double radius, const QBrush& fill,
                   const QPen& outline);
// A triangle. The middle of its base is `toBase` away from its tip, across or up or down.
void drawPointer(QPainter& painter, const QPointF& tip, const QPointF& toBase, double halfWidth,
                 const QBrush& fill);
// Marks the box of the page that the user follows.
void drawStar(QPainter& painter, const QRectF& box, const Theme& theme, double em);

QRectF boxAround(const QPointF& centre, const QSizeF& size);
QRectF between(const QRectF& from, const QRectF& to, double share);
// A motion from 0 to 1 that starts and ends gently.
double eased(double share);

}  // namespace clockhand
