#pragma once

#include "core/report/tables/table.h"
#include "ui/render/drawing.h"

namespace clockhand {

// May be made and painted on any thread. Throws a UsageError if the table has too many cells.
Drawing drawingOf(const Table& table);

// For a table that must fill a given place.
struct TableLook {
  double width = 0;  // A grid's steps share it. With 0 each takes what it needs.
  double rowHeight = 24;
  bool plainWords = false;  // The caption and the notes are as large and dark as the cells.
  // From this column of a grid on, only the first row is shown. The rest keeps its room.
  std::size_t firstHidden = SIZE_MAX;
};
// A table with no columns gives its words alone.
Drawing drawingOf(const Table& table, const TableLook& look);

// Throws the UsageError that a table of this size would meet, before any work goes into it.
void requirePictureHolds(std::size_t rows, std::size_t columns, PictureFormat format,
                         const PictureOptions& options);

}  // namespace clockhand
