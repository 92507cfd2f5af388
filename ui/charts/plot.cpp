#include "ui/charts/plot.h"

#include <algorithm>

#include <QBarSeries>
#include <QBarSet>
#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QLineSeries>
#include <QPainter>
#include <QStackedBarSeries>

#include "ui/charts/chart_layout.h"
#include "ui/common/theme.h"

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

// Its own ticks would be fractional, so they are given as the ends of nameless categories.
QCategoryAxis* newAxis(double least, double most, QList<double> ticks, const Look& look) {
  if (ticks.size() < 2) ticks = {least, most};  // It cannot be laid out with fewer.
  auto* axis = new QCategoryAxis;
  axis->setRange(least, most);
  axis->setStartValue(ticks.front());
  for (int tick = 1; tick < ticks.size(); ++tick) axis->append(QString::number(tick), ticks[tick]);
  axis->setLabelsVisible(false);
  axis->setLinePen(QPen(look.theme().muted, 1));
  axis->setGridLinePen(QPen(blend(look.theme().card, look.theme().border, 0.75), 1));
  return axis;
}

// Lines are in pixels from the area's bottom left corner.
QList<QAbstractSeries*> newLines(const Chart& chart, const ChartLayout& layout, std::size_t plot,
                                 const Look& look) {
  const QRectF area = layout.plots[plot].area;
  const auto count = static_cast<double>(chart.plots.size() * chart.plots[plot].series.size());
  const double columnWidth = std::max(1.0, 2 * count * area.width() / mostPoints);
  QList<QAbstractSeries*> lines;
  for (const Chart::Series& series : chart.plots[plot].series) {
    QList<QPointF> points = visiblePart(series, layout.x);
    for (QPointF& point : points) {
      const QPointF place = layout.place(plot, point);
      point = {place.x() - area.left(), area.bottom() - place.y()};
    }
    auto* line = new QLineSeries;
    line->setPen(look.linePen(series.style));
    line->replace(thinned(points, columnWidth));
    lines << line;
  }
  return lines;
}

// Bars are in categories across and in pixels up. Named bars are stacks of one.
QAbstractSeries* newBars(const Chart& chart, const ChartLayout& layout, std::size_t plot,
                         const Look& look) {
  QAbstractBarSeries* bars = nullptr;
  if (layout.barsNamed) {
    bars = new QStackedBarSeries;
  } else {
    bars = new QBarSeries;
  }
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
    set->setPen(QPen(look.colour(all[index].style), 1));
    set->setBrush(look.barFill(all[index].style));
    bars->append(set);
  }
  return bars;
}

}  // namespace

void paintPlot(QPainter& painter, const Chart& chart, const ChartLayout& layout, std::size_t plot,
               const Look& look) {
  const QRectF area = layout.plots[plot].area;
  const bool bars = chart.form == Chart::Form::bars;
  QList<double> across;
  QList<double> up;
  for (const Tick& tick : layout.x.ticks) across << layout.x.place(tick.value) - area.left();
  for (const Tick& tick : layout.plots[plot].y.ticks) {
    up << area.bottom() - layout.plots[plot].y.place(tick.value);
  }
  QCategoryAxis* x = bars ? newAxis(layout.x.range.least, layout.x.range.most, {}, look)
                          : newAxis(0, area.width(), across, look);
  QCategoryAxis* y = newAxis(0, area.height(), up, look);

  QGraphicsScene scene;
  auto* plotter = new QChart;
  scene.addItem(plotter);
  plotter->setBackgroundVisible(false);
  plotter->legend()->hide();
  plotter->addAxis(x, Qt::AlignBottom);
  plotter->addAxis(y, Qt::AlignLeft);
  for (QAbstractSeries* series :
       bars ? QList{newBars(chart, layout, plot, look)} : newLines(chart, layout, plot, look)) {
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
