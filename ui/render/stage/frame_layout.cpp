// Rings and rows: all frames if they can be read, else those round the action and an overview.

#include <algorithm>
#include <cmath>

#include "ui/render/painting.h"
#include "ui/render/stage/layout.h"

namespace clockhand {
namespace {

constexpr int sizeSteps = 10;

void addFrame(Layout& layout, const Picture& picture, Frame frame, const QRectF& rect) {
  layout.cells.push_back({rect, 0, frame});
  if (!picture.frame(frame).empty())
    layout.cells.push_back({rect, 0, frame, picture.frame(frame).page});
}

// Neighbours must not touch, and the hand needs room in the middle.
bool ringFits(const QRectF& ring, std::uint32_t count, const QSizeF& cell, double em) {
  const QRectF hub = boxAround(ring.center(), QSizeF(3 * em, 3 * em).expandedTo(cell * 0.95));
  for (Frame frame = 0; frame < count; ++frame) {
    const QRectF padded = boxAround(pointOnRing(ring, frame, count), cell + QSizeF(0.5, 1.2) * em);
    const QRectF next = boxAround(pointOnRing(ring, frame + 1, count), cell);
    if (padded.intersects(hub) || (count > 1 && padded.intersects(next))) return false;
  }
  return ring.isValid();
}

bool tryWholeRing(Layout& layout, const Picture& picture, const CellMetrics& metrics) {
  constexpr std::uint32_t mostEverFitting = 40;
  const std::uint32_t count = picture.frameCount;
  const double em = metrics.em;
  for (int step = 0; step <= sizeSteps && count <= mostEverFitting; ++step) {
    const QSizeF cell = metrics.shrunk(static_cast<double>(step) / sizeSteps);
    const QSizeF room = layout.body.size() - cell - QSizeF(2, 0.9 * em);
    // With an odd count no frame is at the very bottom, so the ring may reach lower.
    const double lowest =
        count > mostInSmallRing ? 1 : pointOnRing({0, 0, 1, 1}, std::floor(count / 2.0), count).y();
    const double tallest =
        std::min(room.height() / std::max(lowest, 0.01), room.height() + cell.height() / 2);
    const double diameter = std::min({room.width(), tallest, (14.0 + count) * 1.4 * em});
    for (const double stretch : {1.0, 1.3, 1.7, 2.2, 3.0, 4.0, 5.5}) {
      if (stretch > 2.2 && count <= mostInSmallRing) break;
      if (stretch > 1 && step < sizeSteps / 2) break;  // A circle is worth somewhat smaller cells.
      QRectF ring(0, 0, std::min(diameter * stretch, room.width()),
                  std::min(diameter * stretch, tallest));
      const double used =
          std::max(ring.height() * lowest + cell.height(), ring.height() + cell.height() / 2);
      ring.moveTo(layout.body.center().x() - ring.width() / 2,
                  layout.body.center().y() - used / 2 + cell.height() / 2 - 0.3 * em);
      if (!ringFits(ring, count, cell, em)) continue;
      layout.ring = ring;
      for (Frame frame = 0; frame < count; ++frame) {
        addFrame(layout, picture, frame, boxAround(pointOnRing(ring, frame, count), cell));
      }
      return true;
    }
  }
  return false;
}

struct Grid {
  Grid(const QRectF& within, const QSizeF& cellSize, const CellMetrics& metrics)
      : area(within),
        cell(cellSize),
        pitch(cellSize + QSizeF(metrics.gap(), 1.1 * metrics.em)),
        columns(std::max(1, static_cast<int>((area.width() + metrics.gap() - 2) / pitch.width()))),
        rows(std::max(1, static_cast<int>(area.height() / pitch.height()))) {}

  std::uint32_t places() const { return columns * rows; }
  bool overflows() const { return pitch.height() > area.height() || cell.width() > area.width(); }

  // Centres `count` frames from `first` on, going round past the last, and returns them.
  std::vector<Frame> fill(Layout& layout, const Picture& picture, Frame first,
                          std::uint32_t count) const {
    const std::uint32_t across = std::min(count, columns);
    const std::uint32_t down = (count + columns - 1) / columns;
    const QPointF origin =
        area.center() - QPointF((across - 1) * pitch.width(), (down - 1) * pitch.height()) / 2;
    std::vector<Frame> frames;
    for (std::uint32_t place = 0; place < count; ++place) {
      const std::uint32_t row = place / columns;
      const QPointF offset(place % columns * pitch.width(), row * pitch.height());
      frames.push_back((first + place) % picture.frameCount);
      addFrame(layout, picture, frames.back(), boxAround(origin + offset, cell));
    }
    return frames;
  }

  QRectF area;
  QSizeF cell;
  QSizeF pitch;
  std::uint32_t columns;
  std::uint32_t rows;
};

// One row is worth smaller cells.
bool tryWholeRow(Layout& layout, const QRectF& area, const Picture& picture,
                 const CellMetrics& metrics) {
  for (const bool oneRow : {true, false}) {
    for (int step = 0; step <= sizeSteps; ++step) {
      const Grid grid(area, metrics.shrunk(static_cast<double>(step) / sizeSteps), metrics);
      if ((oneRow ? grid.columns : grid.places()) < picture.frameCount || grid.overflows())
        continue;
      grid.fill(layout, picture, 0, picture.frameCount);
      return true;
    }
  }
  return false;
}

// A dial of the whole ring, above a strip that follows the action.
void layOutPartOfRing(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics) {
  const std::uint32_t count = snapshot.picture.frameCount;
  const QRectF body = layout.body;
  const QSizeF cell =
      metrics.shrunk(body.width() > 40 * metrics.em && body.height() > 18 * metrics.em ? 0.6 : 1);
  QRectF strip = body;
  strip.setTop(body.bottom() - cell.height() - 1.4 * metrics.em);
  const Grid grid(strip, cell, metrics);
  const std::uint32_t shown = std::min(grid.columns, count);
  const Frame first = (snapshot.marks.focus + count - (shown - 1) / 2) % count;

  const double diameter = std::min(strip.top() - body.top() - 0.3 * metrics.em, body.width());
  const QRectF dial(body.center().x() - diameter / 2, body.top(), diameter, diameter);
  if (shown == count && diameter <= 7 * metrics.em) {  // A small dial would add nothing.
    const Grid whole(body.adjusted(0, 0.7 * metrics.em, 0, 0), cell, metrics);
    whole.fill(layout, snapshot.picture, 0, count);
    layout.fit = whole.overflows() ? Layout::Fit::cramped : Layout::Fit::part;
    return;
  }
  std::vector<Frame> frames = grid.fill(layout, snapshot.picture, first, shown);
  layout.fit = diameter > 7 * metrics.em ? Layout::Fit::part : Layout::Fit::tightPart;
  if (diameter < 5 * metrics.em) layout.fit = Layout::Fit::cramped;
  if (diameter > 3 * metrics.em)
    layout.overviews.push_back({dial, std::nullopt, std::move(frames)});
}

// The rows round the action, above a bar of all frames.
void layOutPartOfRow(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics) {
  const std::uint32_t count = snapshot.picture.frameCount;
  const double em = metrics.em;
  const Grid grid(layout.body.adjusted(0, 0, 0, -2.4 * em), metrics.least + QSizeF(0, 0.4 * em),
                  metrics);
  layout.fit = grid.overflows() ? Layout::Fit::cramped : Layout::Fit::part;
  const std::uint32_t allRows = (count + grid.columns - 1) / grid.columns;
  const std::uint32_t focusRow = snapshot.marks.focus / grid.columns;
  const std::uint32_t firstRow = std::min(focusRow - std::min(focusRow, (grid.rows - 1) / 2),
                                          allRows - std::min(allRows, grid.rows));
  const Frame first = firstRow * grid.columns;
  const QRectF bar(layout.body.left() + 2, layout.body.bottom() - 2.1 * em, layout.body.width() - 4,
                   0.7 * em);
  layout.overviews.push_back(
      {bar, std::nullopt,
       grid.fill(layout, snapshot.picture, first, std::min(grid.places(), count - first))});
}

}  // namespace

void layOutFrames(Layout& layout, const Snapshot& snapshot, const CellMetrics& metrics) {
  if (snapshot.picture.shape == Picture::Shape::ring) {
    if (tryWholeRing(layout, snapshot.picture, metrics)) return;
    // In rows, the hand is a pointer above its frame.
    const QRectF rows = layout.body.adjusted(0, 0.7 * metrics.em, 0, 0);
    layout.fit = Layout::Fit::tightWhole;
    if (snapshot.picture.frameCount <= mostInSmallRing ||
        !tryWholeRow(layout, rows, snapshot.picture, metrics))
      layOutPartOfRing(layout, snapshot, metrics);
  } else if (!tryWholeRow(layout, layout.body, snapshot.picture, metrics)) {
    layOutPartOfRow(layout, snapshot, metrics);
  }
}

}  // namespace clockhand
