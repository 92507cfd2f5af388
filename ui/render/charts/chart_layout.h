#pragma once

#include <vector>

#include <QRectF>

#include "ui/render/charts/chart_scale.h"
#include "ui/render/charts/chart_style.h"
#include "ui/render/text_label.h"

namespace clockhand {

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

  ChartStyle style;  // What it was measured with, and so must be painted with.
  QSizeF size;
  Scale x;
  std::vector<Plot> plots;
  std::vector<LegendSample> legend;
  QRectF calloutSample;           // In the legend; may be empty.
  std::vector<TextLabel> labels;  // All that is outside the plots, less the cursor's label.
  bool barsNamed = false;         // A lone group's bars stand apart over their names.
  bool barLabelsTurned = false;
  bool barsLabelled = true;
  bool mapHasMarkers = false;  // Its cells are single references, and large enough for that.

  // Of the first plot to the last.
  QRectF area() const { return plots.front().area | plots.back().area; }
  QPointF place(std::size_t plot, const QPointF& value) const {
    return {x.place(value.x()), plots[plot].y.place(value.y())};
  }
  bool shows(std::size_t plot, const QPointF& value) const {
    return x.range.contains(value.x()) && plots[plot].y.reaches(value.y());
  }
  QRectF bar(const Chart& chart, std::size_t plot, std::size_t series,
             const Chart::Point& point) const;
};

// The chart must have a plot. The first takes the height that its text needs round plots of
// `plotHeight` each; the second gives the plots what is left of `size`, and is taller than
// that if too little is left.
ChartLayout layOut(const Chart& chart, const ChartStyle& chartStyle, double width,
                   double plotHeight);
ChartLayout layOut(const Chart& chart, const ChartStyle& chartStyle, const QSizeF& size);

}  // namespace clockhand
