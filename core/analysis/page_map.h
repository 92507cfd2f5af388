#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

// References counted on a grid, with steps across and pages up. A short trace has a column for each
// step, and one of few pages a row for each page.
struct PageMap {
  struct Cell {
    std::uint32_t references = 0;
    std::uint32_t misses[2] = {};     // Of each policy.
    std::uint32_t ownMisses[2] = {};  // Those that the other policy hits; all, if there is none.

    Cell& operator+=(const Cell& other);
    bool operator==(const Cell&) const = default;
  };

  // Neighbours among the pages that are used: numbers in ascending order, then names.
  struct Row {
    PageId first = 0;
    PageId last = 0;
  };

  // Column c has the steps after position edges[c], up to position edges[c + 1].
  std::vector<Position> edges;
  std::vector<Row> rows;
  std::vector<Cell> cells;  // By column, then by row.

  std::size_t columns() const { return edges.size() - 1; }
  const Cell& at(std::size_t column, std::size_t row) const {
    return cells[column * rows.size() + row];
  }
};

// Of the steps after position `from`, up to position `to`, under one policy or two; `second` may be
// empty.
PageMap pageMapOf(const Trace& trace, std::span<const Outcome> first,
                  std::span<const Outcome> second, Position from, Position to,
                  const Progress& progress);

}  // namespace clockhand
