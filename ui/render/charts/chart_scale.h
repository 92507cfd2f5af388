#pragma once

#include <vector>

#include <QList>
#include <QPointF>
#include <QString>

#include "core/analysis/ticks.h"
#include "ui/render/charts/chart.h"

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
  // Whether the value is not below the axis, but for the error of floating point.
  bool reaches(double value) const { return value >= range.least * (1 - 1e-9); }
  // Whether it is a linear axis that does not start at 0.
  bool broken() const { return !logarithmic && range.least > 0; }
};

// All the x that the chart can show, whatever its zoom.
Chart::Range fullRange(const Chart& chart);
// Without ticks.
Scale xScaleOf(const Chart& chart);

// The height of the tallest bar or stack.
double tallestBar(const Chart& chart, const Chart::Plot& plot);

// With about this many intervals between its ticks. An automatic axis shows all of the lines, with
// two exceptions that set them apart where they would lie on each other: it leaves out their steep
// start if the rest lies in a narrow band, and it is logarithmic if they fall steeply towards 0.
Scale yScaleOf(const Chart& chart, const Chart::Plot& plot, double intervals);

// What a reader must know about the y axes, for the caption. May be empty.
QString axisNote(const Chart& chart, const std::vector<Scale>& yScales);

// The part of a line that is within the x scale, cut at both ends; SVG has no clipping here.
QList<QPointF> visiblePart(const Chart::Series& series, const Scale& x);
// The pieces of that which are also within the y scale, in pixels.
QList<QList<QPointF>> visiblePieces(const Chart::Series& series, const Scale& x, const Scale& y);

}  // namespace clockhand
