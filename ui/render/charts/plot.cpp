#include "ui/render/charts/plot.h"

#include <algorithm>
#include <utility>

#include <QBarSeries>
#include <QBarSet>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QStackedBarSeries>

#include "ui/render/charts/chart_layout.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// For all lines of a chart together. It keeps an SVG file small however much data there is.
constexpr double mostPoints = 8000;

// Of the points in each column of this width, the lowest and the highest stay. So do both ends.
QList<QPointF> thinned(const QList<QPointF>& line, double columnWidth) {
  QList<QPointF> kept;
  for (auto first = line.begin(); first != line.end();) {
    const auto end = std::find_if(first, line.end(), [&](const QPointF& point) {
      return point.x() >= first->x() + columnWidth;
    });
    const auto [low, high] = std::ranges::minmax_element(first, end, {}, &QPointF::y);
    for (auto point = first; point != end; ++point) {
      if (point == low || point == high || point == line.begin() || point + 1 == line.end()) {
        kept << *point;
      }
    }
    first = end;
  }
  return kept;
}

// Qt Charts' own ticks would be fractional, so ours are given as the ends of nameless categories.
QCategoryAxis* newAxis(double least, double most, QList<double> ticks, const Theme& theme) {
  if (ticks.size() < 2) ticks = {least, most};  // It cannot be laid out with fewer.
  auto* axis = new QCategoryAxis;
  axis->setRange(least, most);
  axis->setStartValue(ticks.front());
  for (int tick = 1; tick < ticks.size(); ++tick) axis->append(QString::number(tick), ticks[tick]);
  axis->setLabelsVisible(false);
  axis->setLinePen(QPen(theme.muted, 1));
  axis->setGridLinePen(QPen(blend(theme.card, theme.border, 0.75), 1));
  return axis;
}

// Lines are in pixels from the area's bottom left corner.
QList<QAbstractSeries*> newLines(const Chart& chart, const ChartLayout& layout, std::size_t plot) {
  const QRectF area = layout.plots[plot].area;
  const auto count = static_cast<double>(chart.plots.size() * chart.plots[plot].series.size());
  const double columnWidth = std::max(1.0, 2 * count * area.width() / mostPoints);
  QList<QAbstractSeries*> lines;
  for (const Chart::Series& series : chart.plots[plot].series) {
    for (QList<QPointF> points : visiblePieces(series, layout.x, layout.plots[plot].y)) {
      for (QPointF& point : points) point = {point.x() - area.left(), area.bottom() - point.y()};
      // A line may be in a great many pieces, and one of a single point has nothing to draw.
      if (points.size() < 2) continue;
      auto* line = new QLineSeries;
      line->setPen(layout.style.linePen(series.style));
      line->replace(thinned(points, columnWidth));
      lines << line;
    }
  }
  return lines;
}

// Bars are in categories across and in pixels up. Named bars are stacks of one.
QAbstractSeries* newBars(const Chart& chart, const ChartLayout& layout, std::size_t plot) {
  const bool stacked = layout.barsNamed || chart.stacked;
  auto* bars = stacked ? static_cast<QAbstractBarSeries*>(new QStackedBarSeries) : new QBarSeries;
  bars->setBarWidth(barsShare);
  const std::vector<Chart::Series>& all = chart.plots[plot].series;
  for (std::size_t index = 0; index < all.size(); ++index) {
    QList<qreal> heights(qRound(layout.x.range.most + 0.5));
    for (const Chart::Point& point : all[index].points) {
      heights[layout.barsNamed ? static_cast<int>(index) : qRound(point.x)] =
          layout.bar(chart, plot, index, point).height();
    }
    auto* set = new QBarSet({});
    set->append(heights);
    set->setPen(QPen(layout.style.colour(all[index].style), 1));
    set->setBrush(layout.style.barFill(all[index].style));
    bars->append(set);
  }
  return bars;
}

}  // namespace

void paintPlot(QPainter& painter, const Chart& chart, const ChartLayout& layout, std::size_t plot) {
  const QRectF area = layout.plots[plot].area;
  const bool bars = chart.form == Chart::Form::bars;
  const Theme& theme = layout.style.theme();
  QList<double> across;
  QList<double> up;
  for (const Tick& tick : layout.x.ticks) across << layout.x.place(tick.value) - area.left();
  for (const Tick& tick : layout.plots[plot].y.ticks) {
    up << area.bottom() - layout.plots[plot].y.place(tick.value);
  }
  QCategoryAxis* x = bars ? newAxis(layout.x.range.least, layout.x.range.most, {}, theme)
                          : newAxis(0, area.width(), across, theme);
  QCategoryAxis* y = newAxis(0, area.height(), up, theme);

  x->setGridLineVisible(chart.form == Chart::Form::lines || layout.mapHasMarkers);
  y->setGridLineVisible(chart.form != Chart::Form::map || layout.mapHasMarkers);

  QGraphicsScene scene;
  auto* plotter = new QChart;
  scene.addItem(plotter);
  plotter->setBackgroundVisible(false);
  plotter->legend()->hide();
  plotter->addAxis(x, Qt::AlignBottom);
  plotter->addAxis(y, Qt::AlignLeft);
  QList<QAbstractSeries*> all;
  if (bars) all << newBars(chart, layout, plot);
  if (chart.form == Chart::Form::lines) all = newLines(chart, layout, plot);
  for (QAbstractSeries* series : std::as_const(all)) {
    plotter->addSeries(series);
    series->attachAxis(x);
    series->attachAxis(y);
  }
  // setPlotArea() would move the series but not the axes, so the margins are measured instead.
  const auto resize = [&](const QSizeF& size) {
    plotter->resize(size);
    plotter->layout()->activate();
  };
  resize(layout.size * 2);
  resize(area.size() + plotter->size() - plotter->plotArea().size());
  const QMarginsF forTicks(8, 8, 8, 8);
  painter.setBrush(Qt::NoBrush);  // Lines would be filled with it.
  scene.render(&painter, area + forTicks, plotter->plotArea() + forTicks, Qt::IgnoreAspectRatio);
}

}  // namespace clockhand
