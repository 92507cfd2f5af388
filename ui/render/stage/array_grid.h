#pragma once

#include <cstdint>
#include <vector>

#include <QRectF>

#include "core/trace/program/layout.h"
#include "ui/render/stage/step_animation.h"

class QPainter;

namespace clockhand {

struct Theme;

// One array as a grid. A cell has the colour of its latest hit or miss, and the blocks that are in
// the cache are outlined. Of a large array it shows the part round the latest access.
class ArrayGrid {
 public:
  // A use of the array.
  struct Use {
    std::uint64_t address = 0;
    bool hit = false;
  };

  // `uses` are the latest ones, in order. `cached` are the numbers of the pages in the cache,
  // ascending.
  ArrayGrid(const c::Member& array, std::span<const Use> uses, std::uint64_t pageSize,
            std::span<const std::uint64_t> cached, const QRectF& area, double em);

  // The cell of `lit`, if it is in this array, gets a frame.
  void paint(QPainter& painter, const Theme& theme, std::optional<std::uint64_t> lit) const;

 private:
  enum class Colour : std::uint8_t { unused, hit, miss };
  struct Cell {
    Colour colour = Colour::unused;
    std::optional<std::uint64_t> cachedPage;
    bool exists = false;
  };

  std::optional<std::size_t> cellAt(std::uint64_t address) const;
  std::uint64_t offsetOf(std::size_t cell) const;
  QRectF boxOf(std::size_t cell) const;
  void paintEdges(QPainter& painter, const Theme& theme) const;

  const c::Member& array_;
  double em_;
  std::uint64_t cellBytes_;  // A struct has a cell for each of its widest members.
  std::uint64_t allColumns_;
  std::uint64_t firstRow_ = 0;
  std::uint64_t firstColumn_ = 0;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  QRectF first_;  // The top left cell.
  std::vector<Cell> cells_;
};

}  // namespace clockhand
