#pragma once

#include "core/report/table.h"
#include "ui/render/drawing.h"

namespace clockhand {

// May be made and painted on any thread. Throws a UsageError if the table has too many cells.
Drawing drawingOf(const Table& table);

// Throws the UsageError that a table of this size would meet, before any work goes into it.
void requirePictureHolds(std::size_t rows, std::size_t columns, PictureFormat format,
                         const PictureOptions& options);

}  // namespace clockhand
