#pragma once

#include "core/report/table.h"
#include "ui/export/drawing.h"

namespace clockhand {

// May be made and painted on any thread. Throws a UsageError if the table has too many cells.
Drawing drawingOf(const Table& table);

}  // namespace clockhand
