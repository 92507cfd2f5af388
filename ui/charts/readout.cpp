#include "ui/charts/readout.h"

#include <algorithm>
#include <cmath>

#include <QPainter>

#include "core/base/text.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

std::optional<double> nearestX(double pixel, const Chart::Plot& plot, const Scale& x) {
  std::optional<double> nearest;
  double distance = HUGE_VAL;
  for (const Chart::Series& series : plot.series) {
    for (const Chart::Point& point : series.points) {
      if (point.text.isEmpty() || !x.range.contains(point.x)) continue;
      if (const double away = std::abs(x.place(point.x) - pixel); away < distance) {
        distance = away;
        nearest = point.x;
      }
    }
  }
  return nearest;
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
  const std::optional<double> x = nearestX(pointer.x(), chart.plots[plot], layout.x);
  if (!x) return std::nullopt;

  Readout readout{.x = *x,
                  .heading = chart.form == Chart::Form::bars
                                 ? chart.categories.value(qRound(*x))
                                 : chart.xName + ": " + qs(grouped(std::llround(*x)))};
  for (const Chart::Series& series : chart.plots[plot].series) {
    const auto point = std::ranges::find(series.points, *x, &Chart::Point::x);
    if (point == series.points.end() || point->text.isEmpty()) continue;
    readout.rows.push_back(
        {series.name, point->text, series.style, layout.place(plot, {point->x, point->y})});
  }
  return readout;
}

void paintReadout(QPainter& painter, const Readout& readout, const QPointF& pointer,
                  const Chart& chart, const ChartLayout& layout, const Look& look) {
  const Theme& theme = look.theme();
  const bool bars = chart.form == Chart::Form::bars;
  const double em = look.em();
  const double x = bars ? pointer.x() : layout.x.place(readout.x);
  if (!bars) {
    painter.setPen(QPen(theme.accent, 1));
    painter.drawLine(QPointF(x, layout.area().top()), QPointF(x, layout.area().bottom()));
    painter.setBrush(theme.accent);
    for (const Readout::Row& row : readout.rows)
      painter.drawEllipse(row.place, 0.16 * em, 0.16 * em);
  }

  const QFont font = look.smallFont();
  QFont bold = font;
  bold.setBold(true);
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
  painter.setPen(theme.outline);
  painter.setBrush(theme.card);
  painter.drawRoundedRect(box, 6, 6);

  QPointF left(box.left() + pad, box.top() + (pad + line) / 2);
  Lettering(readout.heading, bold, theme.text, left, Qt::AlignLeft).paint(painter);
  for (const Readout::Row& row : readout.rows) {
    left.ry() += line;
    const QRectF sample(left.x(), left.y() - line / 2, indent - 0.4 * em, line);
    bars ? look.drawBarSample(painter, sample, row.style)
         : look.drawLineSample(painter, sample, row.style);
    Lettering(row.name, font, theme.text, left + QPointF(indent, 0), Qt::AlignLeft).paint(painter);
    Lettering(row.value, bold, theme.text, left + QPointF(width, 0), Qt::AlignRight).paint(painter);
  }
  for (const QString& text : hint) {
    left.ry() += line;
    Lettering(text, font, theme.muted, left, Qt::AlignLeft).paint(painter);
  }
}

}  // namespace clockhand
