#pragma once

#include <QRectF>

#include "core/report/tables/table.h"
#include "ui/render/charts/chart.h"
#include "ui/render/drawing.h"

namespace clockhand {

struct ChartLayout;

// The chart in print colours, 12 cm wide, with text that is still 7 points at 8 cm. It must have a
// plot.
Drawing drawingOf(const Chart& chart);
// The same with the words that the user has chosen.
Drawing drawingOf(Chart chart, const Captioning& captioning, std::vector<std::string> facts = {});

// Everything but the cursor, which the screen moves without drawing the rest again.
void paintChart(QPainter& painter, const Chart& chart, const ChartLayout& layout);
void paintCursor(QPainter& painter, const Chart& chart, const ChartLayout& layout);

// The callout that is drawn at `place`, or -1.
int calloutAt(const QPointF& place, const Chart& chart, const ChartLayout& layout);

}  // namespace clockhand
