#pragma once

#include <cstddef>

#include <QRectF>

class QPainter;

namespace clockhand {

struct Chart;
struct ChartLayout;

// A plot's grid: as markers if the layout has room for them, else as a bitmap.
void paintMap(QPainter& painter, const Chart& chart, const ChartLayout& layout, std::size_t plot);

// How a series looks in a legend, whatever the chart's form.
void paintSample(QPainter& painter, const QRectF& box, int style, const Chart& chart,
                 const ChartLayout& layout);

}  // namespace clockhand
