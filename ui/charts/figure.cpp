#include "ui/charts/figure.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <QLineF>
#include <QPainter>
#include <QPainterPath>

#include "ui/charts/chart_layout.h"
#include "ui/charts/plot.h"
#include "ui/common/theme.h"

namespace clockhand {
namespace {

// In ems: at 8 cm an em is then 7 points.
constexpr double printWidth = 32.4;

using Markers = std::vector<QList<QPointF>>;  // For each series of a plot.

Markers allPoints(const Chart& chart, const ChartLayout& layout, std::size_t plot) {
  Markers markers;
  for (const Chart::Series& series : chart.plots[plot].series) {
    markers.emplace_back();
    for (const Chart::Point& point : series.points) {
      if (layout.x.range.contains(point.x))
        markers.back() << layout.place(plot, {point.x, point.y});
    }
  }
  return markers;
}

// Stands markers that would hide each other side by side. Fails if they would then be nearer to
// another point than to their own.
bool spreadOut(Markers& markers, double size) {
  std::map<double, std::vector<QPointF*>> columns;
  for (QList<QPointF>& series : markers) {
    for (QPointF& point : series) columns[point.x()].push_back(&point);
  }
  double room = HUGE_VAL;
  for (auto left = columns.begin(); left != columns.end() && std::next(left) != columns.end();
       ++left) {
    room = std::min(room, std::next(left)->first - left->first);
  }
  for (auto& [x, column] : columns) {
    std::ranges::stable_sort(column, {}, &QPointF::y);
    for (auto first = column.begin(); first != column.end();) {
      const auto end = std::find_if(first, column.end(), [&](const QPointF* point) {
        return point->y() > (*first)->y() + size / 2;
      });
      const auto count = static_cast<double>(end - first);
      if ((count + 1) * size > room) return false;
      for (double shift = (1 - count) / 2; first != end; ++first) (*first)->rx() += size * shift++;
    }
  }
  return true;
}

// A few points of each series. The series take turns and keep off each other's markers, so that
// each can be seen where lines coincide.
Markers staggered(const Markers& all, const Scale& x, const Look& look) {
  const auto count = static_cast<double>(all.size());
  const double span = x.to - x.from;
  const double period = std::min(std::max(4.5, 1.15 * count) * look.em(), span);
  Markers markers(all.size());
  QList<QPointF> taken;
  const auto isTaken = [&](const QPointF& point) {
    return std::ranges::any_of(taken, [&](const QPointF& other) {
      return (point - other).manhattanLength() < 1.3 * look.markerSize();
    });
  };
  for (std::size_t turn = 0; !all.empty(); ++turn) {
    const double wanted = x.from + period * (static_cast<double>(turn) + 0.5) / count;
    if (wanted > x.to) break;
    QList<QPointF>& own = markers[turn % all.size()];
    std::optional<QPointF> best;
    double distance = own.empty() ? HUGE_VAL : period / 2;
    for (const QPointF& point : all[turn % all.size()]) {
      if (const double away = std::abs(point.x() - wanted); away < distance && !isTaken(point)) {
        distance = away;
        best = point;
      }
    }
    if (!best) continue;
    own << *best;
    taken << *best;
  }
  return markers;
}

void paintMarkers(QPainter& painter, const Chart& chart, const ChartLayout& layout,
                  std::size_t plot, const Look& look) {
  Markers markers = allPoints(chart, layout, plot);
  if (!spreadOut(markers, 1.1 * look.markerSize())) {
    markers = staggered(allPoints(chart, layout, plot), layout.x, look);
  }
  for (std::size_t series = 0; series < markers.size(); ++series) {
    look.drawMarkers(painter, markers[series], chart.plots[plot].series[series].style);
  }
}

void paintBarDetails(QPainter& painter, const Chart& chart, const ChartLayout& layout,
                     std::size_t plot, const Look& look) {
  const std::vector<Chart::Series>& all = chart.plots[plot].series;
  for (std::size_t series = 0; series < all.size(); ++series) {
    for (const Chart::Point& point : all[series].points) {
      const QRectF bar = layout.bar(chart, plot, series, point);
      look.drawHatching(painter, bar, all[series].style);
      QFont font = look.smallFont();
      if (layout.barLabelsTurned) {
        font.setPixelSize(std::clamp(static_cast<int>(bar.width()), 1, font.pixelSize()));
      }
      const Lettering label(point.text, font, look.theme().text,
                            {bar.center().x(), bar.top() - 0.2 * look.em()}, Qt::AlignBottom,
                            layout.barLabelsTurned);
      // Grid lines stop short of it.
      const QRectF column(bar.left() + 1, label.box.top(), bar.width() - 2, label.box.height());
      painter.fillRect(label.box & column, look.theme().card);
      label.paint(painter);
    }
  }
}

// An oval round the callout's stretch; empty if that is out of view.
QPainterPath outlineOf(const Chart::Callout& callout, const ChartLayout& layout, const Look& look) {
  if (!layout.x.range.contains(callout.from.x()) || !layout.x.range.contains(callout.to.x())) {
    return {};
  }
  const QLineF line(layout.place(0, callout.from), layout.place(0, callout.to));
  const double radius = 0.7 * look.em();
  QPainterPath oval;
  oval.addRoundedRect(QRectF(-radius, -radius, line.length() + 2 * radius, 2 * radius), radius,
                      radius);
  return QTransform().translate(line.x1(), line.y1()).rotate(-line.angle()).map(oval);
}

// How much of the first plot's lines runs through `box`, in samples.
int inkIn(const QRectF& box, const Chart& chart, const ChartLayout& layout) {
  constexpr int samples = 16;
  int ink = 0;
  for (const Chart::Series& series : chart.plots.front().series) {
    const QList<QPointF> line = visiblePart(series, layout.x);
    for (int end = 1; end < line.size(); ++end) {
      const QLineF piece(layout.place(0, line[end - 1]), layout.place(0, line[end]));
      if (piece.x2() < box.left() || piece.x1() > box.right()) continue;
      for (int i = 0; i < samples; ++i) ink += box.contains(piece.pointAt(1.0 * i / samples));
    }
  }
  return ink;
}

// Only the first callout in view is labelled: beside its oval, where that hides the least.
std::optional<std::pair<int, Lettering>> calloutLabel(const Chart& chart, const ChartLayout& layout,
                                                      const Look& look) {
  const QRectF area = layout.plots.front().area.adjusted(2, 2, -2, -2);
  for (std::size_t index = 0; index < chart.callouts.size(); ++index) {
    const QRectF oval = outlineOf(chart.callouts[index], layout, look).boundingRect();
    if (oval.isEmpty()) continue;
    std::vector<Lettering> places;
    const auto offer = [&](const QPointF& anchor, Qt::Alignment align) {
      Lettering label(chart.callouts[index].label, look.smallFont(), look.theme().miss, anchor,
                      align);
      label.box.moveLeft(
          std::max(std::min(label.box.left(), area.right() - label.box.width()), area.left()));
      if (places.empty() || area.contains(label.box.center())) places.push_back(label);
    };
    const bool low = oval.bottom() + 1.5 * look.em() > area.bottom();
    for (const bool above : {low, !low}) {
      const double y = above ? oval.top() - 1 : oval.bottom() + 1;
      const Qt::Alignment side = above ? Qt::AlignBottom : Qt::AlignTop;
      offer({oval.center().x(), y}, side);
      offer({oval.center().x(), y}, side | Qt::AlignLeft);
      offer({oval.center().x(), y}, side | Qt::AlignRight);
    }
    return std::pair(index, std::ranges::min(places, {}, [&](const Lettering& label) {
                       return inkIn(label.box.adjusted(-3, -3, 3, 3), chart, layout);
                     }));
  }
  return std::nullopt;
}

Drawing drawingIn(const Chart& chart, const ChartLayout& layout) {
  return {.size = layout.size,
          .paint =
              [chart, layout](QPainter& painter) {
                paintChart(painter, chart, layout, Look::ofPrint());
                paintCursor(painter, chart, layout, Look::ofPrint());
              },
          .resized =
              [chart](QSizeF size) {
                // Where the text leaves too little for the plots, all is drawn smaller.
                const Look look = Look::ofPrint();
                const auto cramped = [&](const ChartLayout& trial) {
                  return trial.size.height() > size.height() + 1 || size.width() < 20 * look.em();
                };
                for (int tries = 0; tries < 100 && cramped(layOut(chart, look, size)); ++tries) {
                  size *= 1.05;
                }
                ChartLayout fitted = layOut(chart, look, size);
                fitted.size = size;
                return drawingIn(chart, fitted);
              }};
}

}  // namespace

Drawing drawingOf(const Chart& chart) {
  const Look look = Look::ofPrint();
  const double plotHeight = (chart.plots.size() == 1 ? 16 : 10.5) * look.em();
  return drawingIn(chart, layOut(chart, look, std::round(printWidth * look.em()), plotHeight));
}

void paintChart(QPainter& painter, const Chart& chart, const ChartLayout& layout,
                const Look& look) {
  const bool bars = chart.form == Chart::Form::bars;
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Lettering& lettering : layout.lettering) lettering.paint(painter);
  for (const auto& [box, style] : layout.legend) {
    bars ? look.drawBarSample(painter, box, style) : look.drawLineSample(painter, box, style);
  }
  for (std::size_t plot = 0; plot < chart.plots.size(); ++plot) {
    paintPlot(painter, chart, layout, plot, look);
    (bars ? paintBarDetails : paintMarkers)(painter, chart, layout, plot, look);
  }
  for (const Chart::Callout& callout : chart.callouts) {
    const QPainterPath oval = outlineOf(callout, layout, look);
    if (!oval.isEmpty()) painter.strokePath(oval, QPen(look.theme().miss, 0.08 * look.em()));
  }
  if (const auto label = calloutLabel(chart, layout, look)) {
    painter.fillRect(label->second.box.adjusted(0, 2, 0, -2), look.theme().card);
    label->second.paint(painter);
  }
}

void paintCursor(QPainter& painter, const Chart& chart, const ChartLayout& layout,
                 const Look& look) {
  if (!chart.cursor || !layout.x.range.contains(chart.cursor->x)) return;
  const double x = layout.x.place(chart.cursor->x);
  const QRectF area = layout.area();
  painter.setPen(QPen(look.theme().muted, 1, Qt::DashLine));
  for (const ChartLayout::Plot& plot : layout.plots) {
    painter.drawLine(QPointF(x, plot.area.top()), QPointF(x, plot.area.bottom()));
  }
  Lettering label(chart.cursor->label, look.smallFont(), look.theme().text, {x, area.top()},
                  Qt::AlignBottom);
  label.box.moveLeft(
      std::max(std::min(label.box.left(), area.right() - label.box.width()), area.left()));
  label.paint(painter);
}

int calloutAt(const QPointF& place, const Chart& chart, const ChartLayout& layout,
              const Look& look) {
  for (std::size_t index = 0; index < chart.callouts.size(); ++index) {
    if (outlineOf(chart.callouts[index], layout, look).contains(place)) {
      return static_cast<int>(index);
    }
  }
  const auto label = calloutLabel(chart, layout, look);
  return label && label->second.box.contains(place) ? label->first : -1;
}

}  // namespace clockhand
