#include "ui/render/animation/growing_table.h"

#include <algorithm>

#include "ui/render/painting.h"
#include "ui/render/table_drawing.h"

namespace clockhand {
namespace {

constexpr double slideRowHeight = 20;

constexpr double mostTableScale = 1.6;

// The labels, and `count` of the other columns from `first` on.
Table columnsOf(const Table& table, std::size_t first, std::size_t count) {
  const auto cut = [&](const auto& all) {
    std::vector kept{all.front()};
    const auto chosen = std::span(all).subspan(1 + first, count);
    kept.insert(kept.end(), chosen.begin(), chosen.end());
    return kept;
  };
  Table part{.columns = cut(table.columns), .shape = table.shape, .blockColumns = count};
  for (const TableRow& row : table.rows) part.rows.push_back(cut(row));
  return part;
}

}  // namespace

GrowingTable::GrowingTable(const TimelinePtr& timeline, Position begin, Position end)
    : table_(frameTable(timeline, {.begin = begin, .end = end})),
      end_(end),
      steps_(table_.columns.size() - 1) {
  const QSizeF whole = drawingOf(columnsOf(table_, 0, steps_), {.rowHeight = slideRowHeight}).size;
  labelWidth_ = drawingOf(columnsOf(table_, 0, 0), {}).size.width();
  stepWidth_ = (whole.width() - labelWidth_) / static_cast<double>(steps_);
  height_ = whole.height();
}

void GrowingTable::paint(QPainter& painter, const QRectF& area, Position position,
                         double leastScale) const {
  const double tallest = std::min(area.height() / height_, mostTableScale);
  const double room = area.width() / std::min(leastScale, tallest) - labelWidth_;
  const std::size_t count = std::clamp<std::size_t>(
      static_cast<std::size_t>(std::max(room / stepWidth_, 0.0)), 1, steps_);
  const std::size_t filled = steps_ - (end_ - position);
  // Scrolls so that the column after the filled ones is in view.
  const std::size_t first = std::min(steps_, std::max(filled + 1, count)) - count;
  const double scale =
      std::min(tallest, area.width() / (labelWidth_ + stepWidth_ * static_cast<double>(count)));
  const double stretch = std::min(tallest / scale, 1.5);
  const Drawing drawing =
      drawingOf(columnsOf(table_, first, count), {.width = area.width() / scale,
                                                  .rowHeight = slideRowHeight * stretch,
                                                  .firstHidden = 1 + filled - first});
  const PainterScope scope(painter);
  painter.translate(area.left(), area.center().y() - scale * drawing.size.height() / 2);
  painter.scale(scale, scale);
  drawing.paint(painter);
}

}  // namespace clockhand
