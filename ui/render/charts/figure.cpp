#include "ui/render/charts/figure.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <QLineF>
#include <QPainterPath>

#include "ui/render/charts/chart_layout.h"
#include "ui/render/charts/map_painter.h"
#include "ui/render/charts/plot.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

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
      if (series.style != limitStyle && layout.shows(plot, {point.x, point.y})) {
        markers.back() << layout.place(plot, {point.x, point.y});
      }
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
Markers staggered(const Markers& all, const ChartLayout& layout) {
  const Scale& x = layout.x;
  const auto count = static_cast<double>(all.size());
  const double span = x.to - x.from;
  const double period = std::min(std::max(4.5, 1.15 * count) * layout.style.em(), span);
  Markers markers(all.size());
  QList<QPointF> taken;
  const auto isTaken = [&](const QPointF& point) {
    return std::ranges::any_of(taken, [&](const QPointF& other) {
      return (point - other).manhattanLength() < 1.3 * layout.style.markerSize();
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
                  std::size_t plot) {
  Markers markers = allPoints(chart, layout, plot);
  if (!spreadOut(markers, 1.1 * layout.style.markerSize())) {
    markers = staggered(allPoints(chart, layout, plot), layout);
  }
  for (std::size_t series = 0; series < markers.size(); ++series) {
    layout.style.drawMarkers(painter, markers[series], chart.plots[plot].series[series].style);
  }
}

void paintBarLabel(QPainter& painter, const QString& text, const QRectF& bar,
                   const ChartLayout& layout) {
  QFont font = layout.style.smallFont();
  if (layout.barLabelsTurned)
    font = sized(font, std::min(static_cast<int>(bar.width()), font.pixelSize()));
  const TextLabel label(text, font, layout.style.theme().text,
                        {bar.center().x(), bar.top() - 0.2 * layout.style.em()}, Qt::AlignBottom,
                        layout.barLabelsTurned);
  // Grid lines stop short of it.
  const QRectF column(bar.left() + 1, label.box.top(), bar.width() - 2, label.box.height());
  painter.fillRect(label.box & column, layout.style.theme().card);
  label.paint(painter);
}

// A part of a stack has its label inside, if there is room.
void paintPartLabel(QPainter& painter, const QString& text, const QRectF& bar,
                    const ChartLayout& layout) {
  const TextLabel label(text, layout.style.smallFont(), layout.style.theme().text, bar.center(),
                        {});
  const QRectF plate = label.box.adjusted(-1.5, 0, 1.5, 0);
  if (!bar.adjusted(1, 1, -1, -1).contains(plate)) return;
  painter.fillRect(plate, layout.style.theme().card);
  label.paint(painter);
}

void paintBarDetails(QPainter& painter, const Chart& chart, const ChartLayout& layout,
                     std::size_t plot) {
  const std::vector<Chart::Series>& all = chart.plots[plot].series;
  for (std::size_t series = 0; series < all.size(); ++series) {
    const int style = all[series].style;
    for (const Chart::Point& point : all[series].points) {
      const QRectF bar = layout.bar(chart, plot, series, point);
      if (chart.form == Chart::Form::histogram) {
        if (point.y == 0) continue;
        painter.setPen(QPen(layout.style.theme().text, 0.5));
        painter.setBrush(layout.style.barFill(style));
        painter.drawRect(bar);
      }
      layout.style.drawHatching(painter, bar, style);
      if (point.cap > 0) {
        painter.setPen(QPen(layout.style.colour(style), 1));
        painter.setBrush(layout.style.barFill(capStyle));
        painter.drawRect(
            QRectF(bar.topLeft(), QSizeF(bar.width(), bar.height() * point.cap / point.y)));
      }
      if (chart.stacked) {
        paintPartLabel(painter, point.text, bar, layout);
        if (series + 1 < all.size()) continue;
      }
      const bool narrow =
          chart.form == Chart::Form::histogram && bar.width() < 0.8 * layout.style.em();
      if (!layout.barsLabelled || narrow) continue;
      paintBarLabel(painter, chart.stacked ? chart.totals.value(qRound(point.x)) : point.text, bar,
                    layout);
    }
  }
}

// An oval round the callout's stretch; empty if that is out of view.
QPainterPath outlineOf(const Chart::Callout& callout, const ChartLayout& layout) {
  if (!layout.shows(0, callout.from) || !layout.shows(0, callout.to)) return {};
  const QLineF line(layout.place(0, callout.from), layout.place(0, callout.to));
  const double radius = 0.7 * layout.style.em();
  QPainterPath oval;
  oval.addRoundedRect(QRectF(-radius, -radius, line.length() + 2 * radius, 2 * radius), radius,
                      radius);
  return QTransform().translate(line.x1(), line.y1()).rotate(-line.angle()).map(oval);
}

// A zigzag at the foot of a y axis that does not start at 0.
void paintAxisBreak(QPainter& painter, const ChartLayout::Plot& plot, const ChartLayout& layout) {
  const double em = layout.style.em();
  const QPointF top(plot.area.left(), plot.area.bottom() - 1.05 * em);
  painter.fillRect(QRectF(top - QPointF(2, 0), QSizeF(4, 0.84 * em)), layout.style.theme().card);
  QPolygonF zigzag;
  for (const QPointF& corner : {QPointF(0, 0), {0.4, 0.14}, {-0.4, 0.42}, {0.4, 0.7}, {0, 0.84}}) {
    zigzag << top + corner * em;
  }
  painter.setPen(QPen(layout.style.theme().text, 0.08 * em));
  painter.drawPolyline(zigzag);
}

Drawing drawingAt(const Chart& chart, QSizeF size);

Drawing drawingIn(const Chart& chart, const ChartLayout& layout) {
  const auto paint = [chart, layout](QPainter& painter) {
    paintChart(painter, chart, layout);
    paintCursor(painter, chart, layout);
  };
  return {layout.size, paint, [chart](QSizeF size) { return drawingAt(chart, size); }};
}

// Where the text leaves too little for the plots, all is drawn smaller.
Drawing drawingAt(const Chart& chart, QSizeF size) {
  ChartLayout fitted = layOut(chart, ChartStyle::ofPrint(), size);
  const auto cramped = [&] {
    return fitted.size.height() > size.height() + 1 || size.width() < 20 * fitted.style.em();
  };
  for (int tries = 0; tries < 100 && cramped(); ++tries) {
    size *= 1.05;
    fitted = layOut(chart, fitted.style, size);
  }
  fitted.size = size;
  return drawingIn(chart, fitted);
}

}  // namespace

Drawing drawingOf(const Chart& chart) {
  const ChartStyle style = ChartStyle::ofPrint();
  const double plotHeight = (chart.plots.size() == 1 ? 16 : 10.5) * style.em();
  return drawingIn(chart, layOut(chart, style, std::round(printWidth * style.em()), plotHeight));
}

void paintChart(QPainter& painter, const Chart& chart, const ChartLayout& layout) {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const TextLabel& labels : layout.labels) labels.paint(painter);
  for (const auto& [box, style] : layout.legend) {
    paintSample(painter, box, style, chart, layout);
  }
  const auto paintDetails = chart.hasBars()                  ? paintBarDetails
                            : chart.form == Chart::Form::map ? paintMap
                                                             : paintMarkers;
  for (std::size_t plot = 0; plot < chart.plots.size(); ++plot) {
    paintPlot(painter, chart, layout, plot);
    paintDetails(painter, chart, layout, plot);
    if (layout.plots[plot].y.broken()) paintAxisBreak(painter, layout.plots[plot], layout);
  }
  const double em = layout.style.em();
  const QPen pen(layout.style.theme().miss, 0.08 * em);
  for (int index = 0; index < std::ssize(chart.callouts); ++index) {
    const Chart::Callout& callout = chart.callouts[index];
    const QPainterPath oval = outlineOf(callout, layout);
    // One oval serves for all the stretches that lie within it.
    const auto circled = [&](const QPointF& end) {
      return calloutAt(layout.place(0, end), chart, layout) < index;
    };
    if (!oval.isEmpty() && !(circled(callout.from) && circled(callout.to))) {
      painter.strokePath(oval, pen);
    }
  }
  if (!layout.calloutSample.isEmpty()) {
    drawBox(painter, boxAround(layout.calloutSample.center(), QSizeF(2, 0.9) * em), 0.45 * em,
            layout.style.theme().card, pen);
  }
}

void paintCursor(QPainter& painter, const Chart& chart, const ChartLayout& layout) {
  if (!chart.cursor || !layout.x.range.contains(chart.cursor->x)) return;
  const double x = layout.x.place(chart.cursor->x);
  const QRectF area = layout.area();
  painter.setPen(QPen(layout.style.theme().muted, 1, Qt::DashLine));
  for (const ChartLayout::Plot& plot : layout.plots) {
    painter.drawLine(QPointF(x, plot.area.top()), QPointF(x, plot.area.bottom()));
  }
  TextLabel label(chart.cursor->label, layout.style.smallFont(), layout.style.theme().text,
                  {x, area.top()}, Qt::AlignBottom);
  label.box.moveLeft(
      std::max(std::min(label.box.left(), area.right() - label.box.width()), area.left()));
  label.paint(painter);
}

int calloutAt(const QPointF& place, const Chart& chart, const ChartLayout& layout) {
  for (std::size_t index = 0; index < chart.callouts.size(); ++index) {
    if (outlineOf(chart.callouts[index], layout).contains(place)) {
      return static_cast<int>(index);
    }
  }
  return -1;
}

Drawing drawingOf(Chart chart, const Captioning& captioning, std::vector<std::string> facts) {
  const Table words = captioning.appliedTo({.title = chart.title.toStdString(),
                                            .caption = chart.caption.toStdString(),
                                            .facts = std::move(facts)});
  chart.title = qs(words.title);
  chart.caption = (qs(words.caption) + ' ' + qs(words.notes).join(' ')).trimmed();
  return drawingOf(chart);
}

}  // namespace clockhand
