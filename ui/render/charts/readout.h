#pragma once

#include <optional>
#include <vector>

#include <QString>

#include "ui/render/charts/chart_layout.h"

namespace clockhand {

// The exact values under the pointer.
struct Readout {
  struct Row {
    QString name;
    QString value;
    int style = 0;
    QPointF place;
  };

  double x = 0;
  QString heading;
  std::vector<Row> rows;
  QString hint;

  // "Frames: 3. FIFO 25.00; LRU 16.67"
  QString text() const;
};

// Of the point or group of bars nearest to `pointer`; nothing outside the plots.
std::optional<Readout> readoutAt(const QPointF& pointer, const Chart& chart,
                                 const ChartLayout& layout);

// A box beside the pointer, and on lines a mark on each point.
void paintReadout(QPainter& painter, const Readout& readout, const QPointF& pointer,
                  const Chart& chart, const ChartLayout& layout);

}  // namespace clockhand
