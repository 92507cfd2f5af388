#pragma once

#include <QRectF>

#include "core/report/frame_table/frame_table.h"

class QPainter;

namespace clockhand {

// The frame table of an animation's steps, which fills up as they are done.
class GrowingTable {
 public:
  // A table of more frames could not be read on a slide.
  static constexpr std::uint32_t mostFrames = 8;

  GrowingTable(const TimelinePtr& timeline, Position begin, Position end);

  double height() const { return height_; }  // Unscaled.
  // With the steps up to `position` filled in. If not all have room at `leastScale`, it shows the
  // latest.
  void paint(QPainter& painter, const QRectF& area, Position position, double leastScale) const;

 private:
  Table table_;
  Position end_;
  std::size_t steps_;  // The start counts as one, if it is shown.
  // Unscaled.
  double labelWidth_ = 0;
  double stepWidth_ = 0;
  double height_ = 0;
};

}  // namespace clockhand
