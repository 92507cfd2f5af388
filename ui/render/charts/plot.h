#pragma once

#include <cstddef>

class QPainter;

namespace clockhand {

struct Chart;
struct ChartLayout;

// Draws a plot's grid, axes, and lines or categories' bars. This is all that uses Qt Charts, which
// is given no text: it would parse that as HTML, and cut legends and labels short where they should
// wrap.
void paintPlot(QPainter& painter, const Chart& chart, const ChartLayout& layout, std::size_t plot);

}  // namespace clockhand
