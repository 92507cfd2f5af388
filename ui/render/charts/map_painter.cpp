#include "ui/render/charts/map_painter.h"

#include <algorithm>
#include <cmath>

#include <QImage>

#include "ui/render/charts/chart_layout.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// Few shades keep the bitmap small.
constexpr int shades = 6;
// Viewers smooth a bitmap when they scale it, so it is made large enough for sharp cells.
constexpr int bitmapWidth = 1200;
constexpr int bitmapHeight = 640;

void paintMapMarkers(QPainter& painter, const Chart::Plot& plot, const Scale& x, const Scale& y,
                     const ChartStyle& chartStyle) {
  const Chart::Grid& grid = plot.grid;
  QList<QPointF> places[2];
  for (int column = 0; column < grid.columns(); ++column) {
    const double middle = (grid.edges[column] + grid.edges[column + 1]) / 2;
    for (int row = 0; row < grid.rows() && x.range.contains(middle); ++row) {
      const Chart::Grid::Cell& cell = grid.at(column, row);
      if (cell.references > 0) places[cell.marked] << QPointF(x.place(middle), y.place(row));
    }
  }
  chartStyle.drawMarkers(painter, places[0], paleStyle);
  chartStyle.drawMarkers(painter, places[1], plot.series.back().style, true);
}

// 0 is no reference, 1 none that is marked, and the rest ever more that are.
uchar shadeOf(const Chart::Grid::Cell& cell) {
  if (cell.marked == 0) return cell.references > 0 ? 1 : 0;
  return static_cast<uchar>(2 + std::lround((shades - 1.0) * cell.marked / cell.references));
}

void paintBitmap(QPainter& painter, const Chart::Plot& plot, const Scale& x, const Scale& y,
                 const ChartStyle& chartStyle) {
  const Chart::Grid& grid = plot.grid;
  if (grid.rows() == 0) return;
  const QColor pale = chartStyle.colour(paleStyle);
  const QColor ink = chartStyle.markColour(plot.series.back().style);
  QList<QRgb> colours{chartStyle.theme().card.rgb(), pale.rgb()};
  for (int shade = 0; shade < shades; ++shade) {
    colours << blend(pale, ink, 0.45 + 0.55 * shade / (shades - 1)).rgb();
  }
  const int rowHeight = std::max(bitmapHeight / grid.rows(), 1);
  // Few rows would be tall stripes, so they keep a gap.
  const int gap = grid.rows() <= 32 ? rowHeight / 8 : 0;
  QImage image(bitmapWidth, rowHeight * grid.rows(), QImage::Format_Indexed8);
  image.setColorTable(colours);
  image.fill(0);
  for (int across = 0; across < bitmapWidth; ++across) {
    const double value = std::lerp(x.range.least, x.range.most, (across + 0.5) / bitmapWidth);
    const auto column = std::ranges::upper_bound(grid.edges, value) - grid.edges.begin() - 1;
    if (column < 0 || column >= grid.columns()) continue;
    for (int row = 0; row < grid.rows(); ++row) {
      const uchar shade = shadeOf(grid.at(static_cast<int>(column), row));
      const int top = (grid.rows() - 1 - row) * rowHeight;
      for (int down = gap; down < rowHeight - gap && shade > 0; ++down) {
        image.scanLine(top + down)[across] = shade;
      }
    }
  }
  const PainterScope scope(painter);
  // PDF would otherwise hold it as a JPEG picture, which blurs single cells.
  painter.setRenderHints(QPainter::SmoothPixmapTransform | QPainter::LosslessImageRendering);
  painter.drawImage(QRectF(QPointF(x.from, y.to), QPointF(x.to, y.from)), image);
}

}  // namespace

void paintMap(QPainter& painter, const Chart& chart, const ChartLayout& layout, std::size_t plot) {
  (layout.mapHasMarkers ? paintMapMarkers : paintBitmap)(painter, chart.plots[plot], layout.x,
                                                         layout.plots[plot].y, layout.style);
}

void paintSample(QPainter& painter, const QRectF& box, int style, const Chart& chart,
                 const ChartLayout& layout) {
  if (chart.hasBars()) {
    layout.style.drawBarSample(painter, box, style);
  } else if (chart.form == Chart::Form::lines) {
    layout.style.drawLineSample(painter, box, style);
  } else if (layout.mapHasMarkers) {
    layout.style.drawMarkers(painter, {box.center()}, style, true);
  } else {
    painter.fillRect(boxAround(box.center(), QSizeF(1.1, 0.85) * layout.style.em()),
                     layout.style.markColour(style));
  }
}

}  // namespace clockhand
