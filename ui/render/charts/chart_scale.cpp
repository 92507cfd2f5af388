#include "ui/render/charts/chart_scale.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/analysis/picture_sizes.h"

namespace clockhand {
namespace {

constexpr double slack = 1e-9;

// Of the lines in view, from this share of the way along the x axis on.
struct Values {
  Values(const Chart& chart, const Chart::Plot& plot, double start = 0) {
    Scale x = xScaleOf(chart);
    if (start > 0) x.range.least = x.valueAt(start);
    for (const Chart::Series& series : plot.series) {
      const QList<QPointF> line = visiblePart(series, x);
      points = std::max(points, line.size());
      for (const QPointF& point : line) {
        least = std::min(least, point.y());
        most = std::max(most, point.y());
        if (point.y() > 0) leastAboveZero = std::min(leastAboveZero, point.y());
      }
    }
  }

  double least = HUGE_VAL;
  double leastAboveZero = HUGE_VAL;
  double most = 0;
  qsizetype points = 0;
};

// A classroom string's lines are short, and every point of them counts. Its ratios stay well below
// 100 %, unlike those of a real trace that needs few frames.
bool maySkipStart(const Chart::Plot& plot, const Values& values) {
  return values.points > 20 || (values.points >= 10 && values.most > 0.95 * plot.ceiling);
}

bool fallsSteeply(const Chart& chart, const Chart::Plot& plot, const Values& all) {
  return chart.form == Chart::Form::lines && !chart.zoom && (chart.thinned || all.points >= 10) &&
         all.least > 0 && all.most > 20 * all.least &&
         Values(chart, plot, 0.25).most < all.most / 8;
}

Chart::Range linearRange(const Chart& chart, const Chart::Plot& plot, const Values& all) {
  if (chart.hasBars()) return {0, tallestBar(chart, plot)};
  if (plot.yAxis == YAxis::zero || all.least >= all.most) return {0, all.most};
  if (!chart.zoom && (chart.thinned || maySkipStart(plot, all))) {
    const auto rest = rangeAfterSteepStart([&](double start) {
      const Values values(chart, plot, start);
      return ValueRange{values.least, values.most};
    });
    if (rest) return {rest->least, rest->most};
  }
  const bool fitted = plot.yAxis == YAxis::fit || chart.zoom || all.least > all.most / 2;
  return {fitted ? all.least : 0, all.most};
}

// Both ends of the axis are ticks.
Scale linearScale(Chart::Range values, const Chart::Plot& plot, double intervals) {
  if (values.most == 0) values.most = std::isfinite(plot.ceiling) ? plot.ceiling : 1;
  const double step =
      roundStep(std::max((values.most - values.least) / intervals, plot.counts ? 1 : 1e-6));
  Scale y{.range = {std::floor(values.least / step + slack) * step,
                    std::min(std::ceil(values.most / step - slack) * step, plot.ceiling)}};
  y.ticks = linearTicks(y.range.least, y.range.most, step);
  return y;
}

Scale logarithmicScale(const Chart& chart, const Chart::Plot& plot, const Values& all,
                       double intervals) {
  // The lowest bar needs some height.
  const double least = all.leastAboveZero * (chart.hasBars() ? 0.9 : 1);
  Scale y{.range = {roundStepBelow(least), std::min(roundStep(all.most), plot.ceiling)},
          .logarithmic = true};
  if (y.range.least >= y.range.most) y.range.least = roundStepBelow(0.9 * y.range.most);
  y.ticks = logarithmicTicks(y.range.least, y.range.most, static_cast<int>(1.25 * intervals),
                             plot.counts);
  return y;
}

// Row r lies between r - 1/2 and r + 1/2.
Scale rowScale(const Chart::Grid& grid, double intervals) {
  Scale y{.range = {-0.5, std::max(grid.rows(), 1) - 0.5}};
  const auto stride = static_cast<int>(std::ceil(grid.rows() / (1.6 * intervals)));
  const int every = grid.rows() > 2 * stride && stride > 1 ? stride * 3 / 2 : stride;
  for (int row = 0; row < grid.rows(); row += every) {
    constexpr qsizetype longest = 14;
    const QString& name = grid.rowStarts[row];
    const QString text = name.size() > longest ? name.left(longest - 1) + "…" : name;
    y.ticks.push_back({1.0 * row, text.toStdString()});
  }
  return y;
}

}  // namespace

double Scale::place(double value) const {
  const double share = logarithmic
                           ? std::log(value / range.least) / std::log(range.most / range.least)
                           : (value - range.least) / (range.most - range.least);
  return std::lerp(from, to, share);
}

double Scale::valueAt(double pixel) const {
  const double share = (pixel - from) / (to - from);
  return logarithmic ? range.least * std::pow(range.most / range.least, share)
                     : std::lerp(range.least, range.most, share);
}

Chart::Range fullRange(const Chart& chart) {
  const double lowest = chart.form == Chart::Form::histogram ? 0.5 : 1;
  const double least =
      chart.logarithmic ? std::max(chart.extent.least, lowest) : chart.extent.least;
  return {least, std::max(chart.extent.most, least + 1)};
}

Scale xScaleOf(const Chart& chart) {
  if (chart.form == Chart::Form::bars) {
    return {.range = {-0.5, std::max(static_cast<double>(chart.categories.size()), 1.0) - 0.5}};
  }
  Chart::Range range = chart.zoom.value_or(fullRange(chart));
  if (chart.form == Chart::Form::map && chart.zoom) {
    // Whole columns: those of the first step and the last.
    const Chart::Range full = fullRange(chart);
    range = {std::max(std::ceil(range.least) - 0.5, full.least),
             std::min(std::floor(range.most) + 0.5, full.most)};
  }
  return {.range = range, .logarithmic = chart.logarithmic};
}

double tallestBar(const Chart& chart, const Chart::Plot& plot) {
  std::map<double, double> heights;
  double tallest = 0;
  for (const Chart::Series& series : plot.series) {
    for (const Chart::Point& point : series.points) {
      tallest = std::max(tallest, chart.stacked ? heights[point.x] += point.y : point.y);
    }
  }
  return tallest;
}

Scale yScaleOf(const Chart& chart, const Chart::Plot& plot, double intervals) {
  if (chart.form == Chart::Form::map) return rowScale(plot.grid, intervals);
  const Values all(chart, plot);
  const bool wanted = plot.yAxis == YAxis::logarithmic ||
                      (plot.yAxis == YAxis::automatic && fallsSteeply(chart, plot, all));
  if (wanted && chart.form != Chart::Form::bars && all.most > 0) {
    return logarithmicScale(chart, plot, all, intervals);
  }
  return linearScale(linearRange(chart, plot, all), plot, intervals);
}

QString axisNote(const Chart& chart, const std::vector<Scale>& yScales) {
  int broken = 0;
  bool cut = false;
  bool zeros = false;
  for (std::size_t plot = 0; plot < yScales.size(); ++plot) {
    const Scale& y = yScales[plot];
    const double least = Values(chart, chart.plots[plot]).least;
    broken += y.broken() ? 1 : 0;
    cut = cut || (y.broken() && !y.reaches(least));
    zeros = zeros || (y.logarithmic && least == 0 && !chart.hasBars());
  }
  QString note = zeros ? " A log scale cannot show 0, so such points are left out." : "";
  if (broken == 0) return note;
  if (broken > 1) {
    note += " The vertical axes do not start at 0";
  } else {
    const char* which = yScales.front().broken() ? "upper" : "lower";
    note +=
        QString(" The %1 axis does not start at 0").arg(yScales.size() > 1 ? which : "vertical");
  }
  return note + (cut ? ", and lower values at the far left are cut off." : ".");
}

QList<QPointF> visiblePart(const Chart::Series& series, const Scale& x) {
  QList<QPointF> part;
  const Chart::Point* before = nullptr;
  for (const Chart::Point& point : series.points) {
    if (x.logarithmic && point.x <= 0) continue;
    for (const double edge : {x.range.least, x.range.most}) {
      if (!before || before->x >= edge || point.x <= edge) continue;
      const double share =
          (x.place(edge) - x.place(before->x)) / (x.place(point.x) - x.place(before->x));
      part << QPointF(edge, std::lerp(before->y, point.y, share));
    }
    if (x.range.contains(point.x)) part << QPointF(point.x, point.y);
    before = &point;
  }
  return part;
}

QList<QList<QPointF>> visiblePieces(const Chart::Series& series, const Scale& x, const Scale& y) {
  // The y scale always reaches the highest point, so only its lower end cuts.
  const auto shown = [&](const QPointF& point) { return y.reaches(point.y()); };
  const auto pixel = [&](const QPointF& point) {
    return QPointF(x.place(point.x()), y.place(point.y()));
  };
  const QList<QPointF> line = visiblePart(series, x);
  QList<QList<QPointF>> pieces;
  for (qsizetype index = 0; index < line.size(); ++index) {
    const QPointF& point = line[index];
    const bool crosses = index > 0 && shown(line[index - 1]) != shown(point);
    if (shown(point) && (index == 0 || crosses)) pieces.emplace_back();
    if (crosses && !y.logarithmic) {
      const QPointF from = pixel(line[index - 1]);
      const QPointF step = pixel(point) - from;
      pieces.back() << from + step * (y.from - from.y()) / step.y();
    }
    if (shown(point)) pieces.back() << pixel(point);
  }
  return pieces;
}

}  // namespace clockhand
