#include "ui/render/charts/chart_style.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include <QPainterPath>
#include <QWidget>

#include "core/report/charts/series_style.h"
#include "ui/render/charts/chart.h"
#include "ui/render/drawing.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// Okabe and Ito's palette, less the yellow that vanishes on white, and then violet, brown, crimson
// and olive. They are lighter for a dark card.
constexpr std::array<QRgb, colourCount> onLight{0x0072b2, 0xd55e00, 0x222222, 0x009e73,
                                                0xcc79a7, 0xe69f00, 0x56b4e9, 0x6f3bb5,
                                                0x7f4f24, 0xb0174f, 0x8a9a1e};
constexpr std::array<QRgb, colourCount> onDark{0x4aa3e8, 0xff8438, 0xeeeeee, 0x2fcfa2,
                                               0xe79bc5, 0xf0e442, 0xa5dcfb, 0xa98bff,
                                               0xc49a6c, 0xff5c7c, 0x9cc13a};

// In line widths. Qt Charts draws a solid line piece by piece, which bloats an SVG file and
// notches the joins, so that one is a single endless dash.
QList<qreal> dashes(int style) {
  static const std::array<QList<qreal>, 6> patterns{
      {{1e5, 1}, {5, 3}, {8, 2, 1.5, 2}, {1.2, 2}, {3, 5}, {6, 2, 1.2, 2, 1.2, 2}}};
  if (style < 0) return patterns[style == limitStyle ? 1 : 0];
  // Each round starts one further on, so that two like colours seldom have the same dashes.
  return patterns[(style + style / patterns.size()) % patterns.size()];
}

QPolygonF polygon(int corners, double degrees, double radius) {
  QPolygonF points;
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = (degrees + 360.0 * corner / corners) * std::numbers::pi / 180;
    points << QPointF(std::sin(angle), -std::cos(angle)) * radius;
  }
  return points;
}

constexpr int markerShapes = 5;

// The radii give the shapes about the same weight. The first, which has no corners, is a circle.
QPolygonF markerShape(int style) {
  static const std::array<QPolygonF, markerShapes> shapes{QPolygonF(), polygon(4, 45, 1.2),
                                                          polygon(3, 0, 1.25), polygon(4, 0, 1.2),
                                                          polygon(3, 180, 1.25)};
  return shapes[style == lossStyle ? 3 : std::max(style, 0) % markerShapes];
}

// The parts inside `box` of parallel lines that rise to the right, or fall.
void addDiagonals(QPainterPath& path, const QRectF& box, double gap, bool rises) {
  for (int line = 1; line * gap < box.width() + box.height(); ++line) {
    const double reach = line * gap;
    for (const bool start : {true, false}) {
      const double across =
          start ? std::max(0.0, reach - box.height()) : std::min(reach, box.width());
      const QPointF point(rises ? box.right() - across : box.left() + across,
                          box.bottom() - (reach - across));
      start ? path.moveTo(point) : path.lineTo(point);
    }
  }
}

// A bar is pale, solid, or solid with a few thin lines of one direction, which tell it apart in
// grey.
enum class Hatching { solid, rising, pale, falling, level, upright };
constexpr int hatchingCount = 6;

Hatching hatchingOf(int style) {
  if (style < 0) return style == lossStyle ? Hatching::rising : Hatching::solid;
  return static_cast<Hatching>(style % hatchingCount);
}

}  // namespace

ChartStyle ChartStyle::ofPrint() {
  return {Theme::light(), printFont(14)};
}

ChartStyle ChartStyle::of(const QWidget& widget) {
  return {Theme::of(widget), sized(widget.font(), clockhand::em(widget)), false};
}

QColor ChartStyle::colour(int style) const {
  if (style == paleStyle) return blend(theme_->card, theme_->outline, 0.55);
  if (style == strongStyle || style == capStyle) return theme_->muted;
  if (style < 0) return theme_->miss;
  return (theme_ == &Theme::dark() ? onDark : onLight)[style % onLight.size()];
}

QPen ChartStyle::linePen(int style) const {
  QPen pen(colour(style), 0.115 * em(), Qt::CustomDashLine, Qt::FlatCap, Qt::RoundJoin);
  pen.setDashPattern(dashes(style));
  return pen;
}

void ChartStyle::drawMarkers(QPainter& painter, const QList<QPointF>& centres, int style,
                             bool filled) const {
  if (style == limitStyle) return;
  const double radius = markerSize() / 2;
  const QPolygonF shape = QTransform::fromScale(radius, radius).map(markerShape(style));
  painter.setPen(QPen(colour(style), 0.085 * em()));
  painter.setBrush(filled || style < 0 || style % 2 == 0 ? colour(style) : theme_->card);
  for (const QPointF& centre : centres) {
    if (shape.isEmpty()) {
      painter.drawEllipse(centre, radius, radius);
    } else {
      painter.drawPolygon(shape.translated(centre));
    }
  }
}

QColor ChartStyle::barFill(int style) const {
  if (style == capStyle) return blend(theme_->card, colour(style), 0.04);
  return blend(theme_->card, colour(style),
               hatched_ && hatchingOf(style) == Hatching::pale ? 0.25 : 1);
}

void ChartStyle::drawHatching(QPainter& painter, const QRectF& bar, int style) const {
  if (!hatched_) return;
  const Hatching kind = hatchingOf(style);
  const double gap = 0.8 * em();
  QPainterPath path;
  if (kind == Hatching::rising) addDiagonals(path, bar, 1.4 * gap, true);
  if (kind == Hatching::falling) addDiagonals(path, bar, 1.4 * gap, false);
  for (int line = 1; kind == Hatching::level && line * gap < bar.height(); ++line) {
    path.moveTo(bar.left(), bar.bottom() - line * gap);
    path.lineTo(bar.right(), bar.bottom() - line * gap);
  }
  for (int line = 1; kind == Hatching::upright && line * gap < bar.width(); ++line) {
    path.moveTo(bar.left() + line * gap, bar.top());
    path.lineTo(bar.left() + line * gap, bar.bottom());
  }
  if (!path.isEmpty()) {
    painter.strokePath(path, QPen(blend(theme_->card, colour(style), 0.35), 0.08 * em(),
                                  Qt::SolidLine, Qt::FlatCap));
  }
}

QColor ChartStyle::markColour(int style) const {
  QColor ink = colour(style);
  const auto contrast = [&] { return std::abs(qGray(ink.rgb()) - qGray(theme_->card.rgb())); };
  for (int step = 0; step < 10 && style != paleStyle && contrast() < 150; ++step)
    ink = blend(ink, theme_->text, 0.1);
  return ink;
}

void ChartStyle::drawLineSample(QPainter& painter, const QRectF& box, int style) const {
  const QPointF centre = box.center();
  painter.setPen(linePen(style));
  painter.drawLine(QPointF(box.left(), centre.y()), QPointF(box.right(), centre.y()));
  drawMarkers(painter, {centre}, style);
}

void ChartStyle::drawBarSample(QPainter& painter, const QRectF& box, int style) const {
  QRectF sample(0, 0, std::min(box.width(), 1.4 * em()), 0.85 * em());
  sample.moveCenter(box.center());
  painter.setPen(QPen(colour(style), 1));
  painter.setBrush(barFill(style));
  painter.drawRect(sample);
  drawHatching(painter, sample, style);
}

}  // namespace clockhand
