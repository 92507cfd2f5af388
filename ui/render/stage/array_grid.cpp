#include "ui/render/stage/array_grid.h"

#include <algorithm>
#include <cmath>

#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

// In ems.
constexpr double smallestCell = 0.55;
constexpr double largestCell = 1.7;
constexpr double edgeHeight = 0.95;

// A list is folded into rows.
std::uint64_t columnsOf(const c::DataType& type) {
  constexpr std::uint64_t folded = 16;
  const std::uint64_t cells = type.bytes() / type.alignment;
  return type.extents.size() == 1 ? std::min(cells, folded)
                                  : type.extents.back() * type.elementBytes / type.alignment;
}

// Of `all` places, the first of the `shown`. The view jumps a whole screenful at a time, so that
// the grid seldom moves.
std::uint64_t firstShown(std::uint64_t wanted, std::uint64_t shown, std::uint64_t all) {
  return std::min(wanted / shown * shown, all - shown);
}

}  // namespace

ArrayGrid::ArrayGrid(const c::Member& array, std::span<const Use> uses, std::uint64_t pageSize,
                     std::span<const std::uint64_t> cached, const QRectF& area, double em)
    : array_(array), em_(em), cellBytes_(array.type.alignment), allColumns_(columnsOf(array.type)) {
  const std::uint64_t allRows = (array.type.bytes() / cellBytes_ + allColumns_ - 1) / allColumns_;
  const QRectF room = area.adjusted(0, edgeHeight * em, 0, -edgeHeight * em);
  if (room.width() < em || room.height() < smallestCell * em) return;
  const double whole = std::min(room.width() / static_cast<double>(allColumns_),
                                room.height() / static_cast<double>(allRows));
  const double side = whole >= smallestCell * em ? std::min(whole, largestCell * em)
                                                 : std::min(0.8 * em, room.height());
  const auto fitting = [&](double length, std::uint64_t all) {
    return static_cast<std::size_t>(std::min(static_cast<double>(all), length / side + 1e-6));
  };
  columns_ = fitting(room.width(), allColumns_);
  rows_ = fitting(room.height(), allRows);
  const std::uint64_t latest = uses.empty() ? 0 : (uses.back().address - array.offset) / cellBytes_;
  firstRow_ = firstShown(latest / allColumns_, rows_, allRows);
  firstColumn_ = firstShown(latest % allColumns_, columns_, allColumns_);
  first_ = {room.left(), room.top(), side, side};

  cells_.resize(rows_ * columns_);
  for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
    const std::uint64_t page = (array.offset + offsetOf(cell)) / pageSize;
    cells_[cell].exists = offsetOf(cell) < array.type.bytes();
    if (cells_[cell].exists && std::ranges::binary_search(cached, page))
      cells_[cell].cachedPage = page;
  }
  // A write just after a read hits for sure, and would hide the read's miss.
  for (const Use* last = nullptr; const Use& use : uses) {
    const auto cell = cellAt(use.address);
    const bool repeats = last && last->address == use.address;
    if (cell && !(repeats && use.hit)) cells_[*cell].colour = use.hit ? Colour::hit : Colour::miss;
    last = &use;
  }
}

std::optional<std::size_t> ArrayGrid::cellAt(std::uint64_t address) const {
  const std::uint64_t number = (address - array_.offset) / cellBytes_;
  const std::uint64_t row = number / allColumns_ - firstRow_;
  const std::uint64_t column = number % allColumns_ - firstColumn_;
  return array_.holds(address) && row < rows_ && column < columns_
             ? std::optional(static_cast<std::size_t>(row * columns_ + column))
             : std::nullopt;
}

std::uint64_t ArrayGrid::offsetOf(std::size_t cell) const {
  return ((firstRow_ + cell / columns_) * allColumns_ + firstColumn_ + cell % columns_) *
         cellBytes_;
}

QRectF ArrayGrid::boxOf(std::size_t cell) const {
  const std::size_t row = cell / columns_;
  return first_.translated(static_cast<double>(cell % columns_) * first_.width(),
                           static_cast<double>(row) * first_.height());
}

void ArrayGrid::paint(QPainter& painter, const Theme& theme,
                      std::optional<std::uint64_t> lit) const {
  if (cells_.empty()) return;
  for (std::size_t cell = 0; cell < cells_.size() && cells_[cell].exists; ++cell) {
    const Colour colour = cells_[cell].colour;
    const QRectF box = boxOf(cell).adjusted(1, 1, -1, -1);
    const QColor& ink = colour == Colour::hit ? theme.hit : theme.miss;
    painter.fillRect(box, colour == Colour::unused
                              ? theme.well
                              : blend(theme.card, ink, colour == Colour::hit ? 0.3 : 0.75));
    if (colour != Colour::unused && box.width() >= em_)
      drawText(painter, box, colour == Colour::hit ? "✓" : "✕",
               {0.75 * em_, colour == Colour::hit ? theme.hit : theme.card});
  }
  for (std::size_t cell = 0; cell < cells_.size();) {
    std::size_t end = cell + 1;
    while (end % columns_ != 0 && cells_[end].cachedPage == cells_[cell].cachedPage) ++end;
    if (cells_[cell].cachedPage)
      drawBox(painter, boxOf(cell) | boxOf(end - 1), 2, Qt::transparent, QPen(theme.accent, 1.6));
    cell = end;
  }
  if (const auto cell = lit ? cellAt(*lit) : std::nullopt)
    drawBox(painter, boxOf(*cell), 1, Qt::transparent, QPen(theme.text, 2.4));
  paintEdges(painter, theme);
}

// The first and the last cell are named, which tells the part that is shown.
void ArrayGrid::paintEdges(QPainter& painter, const Theme& theme) const {
  const std::size_t last =
      static_cast<std::size_t>(std::ranges::count_if(cells_, &Cell::exists)) - 1;
  const QRectF grid = first_ | boxOf(cells_.size() - 1);
  const auto name = [&](std::size_t cell) {
    return qs(array_.name + array_.type.pathTo(offsetOf(cell)));
  };
  const QSizeF line(std::max(grid.width(), 7 * em_), edgeHeight * em_);
  const bool isPart = (last + 1) * cellBytes_ < array_.type.bytes();
  drawText(painter, {grid.topLeft() - QPointF(0, line.height()), line},
           isPart ? name(0) + " (part)" : name(0),
           {0.75 * em_, theme.muted, false, Qt::AlignLeft, 0.6 * em_});
  drawText(painter, {grid.bottomLeft(), line}, name(last),
           {0.75 * em_, theme.muted, false,
            line.width() > grid.width() ? Qt::AlignLeft : Qt::AlignRight});
}

}  // namespace clockhand
