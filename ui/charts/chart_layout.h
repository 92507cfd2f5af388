#pragma once

#include <vector>

#include <QRectF>

#include "core/analysis/ticks.h"
#include "ui/charts/chart.h"
#include "ui/charts/lettering.h"
#include "ui/charts/look.h"

namespace clockhand {

// An axis: `range` lies between the pixels `from` and `to`.
struct Scale {
  Chart::Range range{0, 1};
  bool logarithmic = false;
  double from = 0;
  double to = 1;
  std::vector<Tick> ticks;

  double place(double value) const;
  double valueAt(double pixel) const;
};

// The share of a category's width that its bars take.
inline constexpr double barsShare = 0.8;

// Where everything of a chart goes.
struct ChartLayout {
  struct Plot {
    QRectF area;
    Scale y;
  };
  struct LegendSample {
    QRectF box;
    int style = 0;
  };

  QSizeF size;
  Scale x;
  std::vector<Plot> plots;
  std::vector<LegendSample> legend;
  std::vector<Lettering> lettering;  // All that is outside the plots, less the cursor's label.
  bool barsNamed = false;  // A lone group's bars stand apart over their names, with no legend.
  bool barLabelsTurned = false;

  // Of the first plot to the last.
  QRectF area() const { return plots.front().area | plots.back().area; }
  QPointF place(std::size_t plot, const QPointF& value) const {
    return {x.place(value.x()), plots[plot].y.place(value.y())};
  }
  QRectF bar(const Chart& chart, std::size_t plot, std::size_t series,
             const Chart::Point& point) const;
};

// The chart must have a plot. The first takes the height that its text needs round plots of
// `plotHeight` each; the second gives the plots what is left of `size`, and is taller than
// that if too little is left.
ChartLayout layOut(const Chart& chart, const Look& look, double width, double plotHeight);
ChartLayout layOut(const Chart& chart, const Look& look, const QSizeF& size);

// All the x that the chart's lines can show, whatever its zoom.
Chart::Range fullRange(const Chart& chart);

// The part of a line that is within the scale, cut at both ends; SVG has no clipping here.
QList<QPointF> visiblePart(const Chart::Series& series, const Scale& x);

}  // namespace clockhand
