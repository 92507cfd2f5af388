#include "ui/render/charts/readout.h"

#include <algorithm>
#include <cmath>

#include "core/base/text.h"
#include "core/report/charts/study_labels.h"
#include "ui/render/charts/map_painter.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

std::optional<double> nearestX(double pixel, const Chart::Plot& plot, const Scale& x) {
  std::optional<double> nearest;
  double distance = HUGE_VAL;
  for (const Chart::Series& series : plot.series) {
    for (const Chart::Point& point : series.points) {
      if (point.text.isEmpty() || !x.range.contains(point.x)) continue;
      const bool within = point.left > 0 && pixel > x.place(point.left) && pixel < x.place(point.x);
      if (const double away = within ? 0 : std::abs(x.place(point.x) - pixel); away < distance) {
        distance = away;
        nearest = point.x;
      }
    }
  }
  return nearest;
}

std::optional<Readout> mapReadout(const QPointF& pointer, const Chart& chart,
                                  const ChartLayout& layout, std::size_t plot) {
  const Chart::Grid& grid = chart.plots[plot].grid;
  if (grid.rows() == 0) return std::nullopt;
  const Chart::Range range = layout.x.range;
  const double x =
      std::round(std::clamp(layout.x.valueAt(pointer.x()), range.least + 0.5, range.most - 0.5));
  const auto column =
      static_cast<int>(std::ranges::upper_bound(grid.edges, x) - grid.edges.begin() - 1);
  if (column < 0 || column >= grid.columns()) return std::nullopt;
  int row = std::clamp(qRound(layout.plots[plot].y.valueAt(pointer.y())), 0, grid.rows() - 1);
  // A column of one step has one page to read, wherever the pointer is.
  const double width = grid.edges[column + 1] - grid.edges[column];
  for (int other = 0; width == 1 && other < grid.rows(); ++other) {
    if (grid.at(column, other).references > 0) row = other;
  }
  const auto step = [](double value) { return grouped(std::llround(value)); };
  const std::string steps =
      rangeText(step(grid.edges[column] + 0.5), step(grid.edges[column + 1] - 0.5));
  Readout readout{
      .x = x, .heading = QString("%1 %2, page %3").arg(chart.xName, qs(steps), grid.rowNames[row])};
  const QPointF place = layout.place(plot, {x, 1.0 * row});
  std::uint32_t others = grid.at(column, row).references;
  for (const Chart::Plot& each : chart.plots) {
    const std::uint32_t marked = each.grid.at(column, row).marked;
    readout.rows.push_back(
        {each.series.back().name, qs(grouped(marked)), each.series.back().style, place});
    others -= marked;
  }
  readout.rows.push_back(
      {chart.plots[plot].series.front().name, qs(grouped(others)), paleStyle, place});
  return readout;
}

}  // namespace

QString Readout::text() const {
  QStringList values;
  for (const Row& row : rows) values << row.name + " " + row.value;
  return heading + ". " + values.join("; ") + (hint.isEmpty() ? "" : ". " + hint);
}

std::optional<Readout> readoutAt(const QPointF& pointer, const Chart& chart,
                                 const ChartLayout& layout) {
  const auto found = std::ranges::find_if(
      layout.plots, [&](const ChartLayout::Plot& plot) { return plot.area.contains(pointer); });
  if (found == layout.plots.end()) return std::nullopt;
  const std::size_t plot = found - layout.plots.begin();
  if (chart.form == Chart::Form::map) return mapReadout(pointer, chart, layout, plot);
  const std::optional<double> x = nearestX(pointer.x(), chart.plots[plot], layout.x);
  if (!x) return std::nullopt;

  Readout readout{.x = *x,
                  .heading = chart.form == Chart::Form::bars
                                 ? chart.categories.value(qRound(*x))
                                 : chart.xName + ": " + qs(grouped(std::llround(*x)))};
  for (const Chart::Series& series : chart.plots[plot].series) {
    const auto point = std::ranges::find(series.points, *x, &Chart::Point::x);
    if (point == series.points.end() || point->text.isEmpty()) continue;
    if (!point->heading.isEmpty()) readout.heading = point->heading;
    const double y = std::max(point->y, layout.plots[plot].y.range.least);
    readout.rows.push_back({series.name, point->text, series.style, layout.place(plot, {*x, y})});
    if (point->cap > 0 && !chart.capName.isEmpty()) {
      readout.rows.push_back({"Of that, " + chart.capName.toLower(),
                              qs(grouped(std::llround(point->cap))), capStyle,
                              readout.rows.back().place});
    }
  }
  return readout;
}

void paintReadout(QPainter& painter, const Readout& readout, const QPointF& pointer,
                  const Chart& chart, const ChartLayout& layout) {
  const Theme& theme = layout.style.theme();
  const bool bars = chart.hasBars();
  const double em = layout.style.em();
  const double x = bars ? pointer.x() : layout.x.place(readout.x);
  if (!bars) {
    painter.setPen(QPen(theme.accent, 1));
    painter.drawLine(QPointF(x, layout.area().top()), QPointF(x, layout.area().bottom()));
    painter.setBrush(theme.accent);
    for (const Readout::Row& row : readout.rows)
      painter.drawEllipse(row.place, 0.16 * em, 0.16 * em);
  }

  const QFont font = layout.style.smallFont();
  const QFont bold = sized(font, font.pixelSize(), true);
  const double line = 1.4 * em;
  const double pad = 0.65 * em;
  const double indent = 2.6 * em;
  double width = std::max(textWidth(readout.heading, bold),
                          std::min(textWidth(readout.hint, font) + 1, 19 * em));
  for (const Readout::Row& row : readout.rows) {
    width = std::max(width, indent + textWidth(row.name, font) + em + textWidth(row.value, bold));
  }
  const QStringList hint = wrapped(readout.hint, font, width, 5);
  const auto lines = static_cast<double>(1 + readout.rows.size() + hint.size());
  QRectF box(QPointF(std::max(pointer.x(), x) + 1.2 * em, pointer.y() + 0.8 * em),
             QSizeF(width + 2 * pad, lines * line + pad));
  if (box.right() > layout.size.width() - 1) box.moveRight(std::min(pointer.x(), x) - 1.2 * em);
  if (box.bottom() > layout.size.height() - 1) box.moveBottom(layout.size.height() - 1);
  box.moveTopLeft({std::max(box.left(), 1.0), std::max(box.top(), 1.0)});
  drawBox(painter, box, 6, theme.card, theme.outline);

  QPointF left(box.left() + pad, box.top() + (pad + line) / 2);
  TextLabel(readout.heading, bold, theme.text, left, Qt::AlignLeft).paint(painter);
  for (const Readout::Row& row : readout.rows) {
    left.ry() += line;
    const QRectF sample(left.x(), left.y() - line / 2, indent - 0.4 * em, line);
    paintSample(painter, sample, row.style, chart, layout);
    TextLabel(row.name, font, theme.text, left + QPointF(indent, 0), Qt::AlignLeft).paint(painter);
    TextLabel(row.value, bold, theme.text, left + QPointF(width, 0), Qt::AlignRight).paint(painter);
  }
  for (const QString& text : hint) {
    left.ry() += line;
    TextLabel(text, font, theme.muted, left, Qt::AlignLeft).paint(painter);
  }
}

}  // namespace clockhand
