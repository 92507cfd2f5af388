#pragma once

#include "ui/render/stage/layout.h"

class QPainter;

namespace clockhand {

struct Theme;

// What stands still during a substep: the ring, trays, sets, overviews, the disk, status and
// legend.
void paintBackground(QPainter& painter, const Layout& layout, const Snapshot& snapshot,
                     const CellMetrics& metrics, const PageNames& names, const Theme& theme);

}  // namespace clockhand
