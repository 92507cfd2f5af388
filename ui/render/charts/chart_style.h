#pragma once

#include <QColor>
#include <QFont>
#include <QPen>
#include <QRectF>

#include "ui/render/painting.h"

class QWidget;

namespace clockhand {

struct Theme;

// The type and inks of a chart. Every size follows the font, so a chart scales as a whole.
class ChartStyle {
 public:
  ChartStyle(const Theme& theme, const QFont& font, bool hatched = true)
      : theme_(&theme), font_(font), hatched_(hatched) {}
  static ChartStyle ofPrint();
  static ChartStyle of(const QWidget& widget);
  // The same with type that is a pixel smaller.
  ChartStyle smaller() const { return {*theme_, sized(font_, em() - 1), hatched_}; }

  const Theme& theme() const { return *theme_; }
  double em() const { return font_.pixelSize(); }
  const QFont& font() const { return font_; }
  QFont titleFont() const { return sized(font_, 1.1 * em(), true); }
  QFont smallFont() const { return sized(font_, 0.92 * em()); }

  // Series are told apart by shape as well as by a colour-blind-safe colour.
  QColor colour(int style) const;
  QPen linePen(int style) const;
  double markerSize() const { return 0.52 * em(); }
  // Every other style is hollow, unless `filled`.
  void drawMarkers(QPainter& painter, const QList<QPointF>& centres, int style,
                   bool filled = false) const;
  QColor barFill(int style) const;
  // For a map: the colour, made strong enough to stand out from the pale style in grey too.
  QColor markColour(int style) const;
  // As lines, because a pattern brush would be a bitmap in SVG and PDF.
  void drawHatching(QPainter& painter, const QRectF& bar, int style) const;

  // For legends.
  void drawLineSample(QPainter& painter, const QRectF& box, int style) const;
  void drawBarSample(QPainter& painter, const QRectF& box, int style) const;

 private:
  const Theme* theme_;
  QFont font_;
  bool hatched_;  // For paper, which may be printed in grey.
};

}  // namespace clockhand
