#pragma once

#include <QColor>
#include <QFont>
#include <QPen>
#include <QRectF>

class QPainter;
class QWidget;

namespace clockhand {

struct Theme;

// The type and inks of a chart. Every size follows the font, so a chart scales as a whole.
class Look {
 public:
  static Look ofPrint();
  static Look of(const QWidget& widget);
  // The same with type that is a pixel smaller.
  Look smaller() const;

  const Theme& theme() const { return *theme_; }
  double em() const { return font_.pixelSize(); }
  const QFont& font() const { return font_; }
  QFont titleFont() const;
  QFont smallFont() const;

  // Series are told apart by shape as well as by a colour-blind-safe colour.
  QColor colour(int style) const;
  QPen linePen(int style) const;
  double markerSize() const { return 0.52 * em(); }
  void drawMarkers(QPainter& painter, const QList<QPointF>& centres, int style) const;
  QColor barFill(int style) const;
  // As lines, because a pattern brush would be a bitmap in SVG and PDF.
  void drawHatching(QPainter& painter, const QRectF& bar, int style) const;

  // For legends.
  void drawLineSample(QPainter& painter, const QRectF& box, int style) const;
  void drawBarSample(QPainter& painter, const QRectF& box, int style) const;

 private:
  Look(const Theme& theme, const QFont& font);

  const Theme* theme_;
  QFont font_;
};

}  // namespace clockhand
