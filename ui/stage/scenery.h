#pragma once

#include "ui/stage/layout.h"

class QPainter;

namespace clockhand {

struct Theme;

// What stands still during a beat: the ring, trays, overviews, the disk, status and legend.
void paintScenery(QPainter& painter, const Layout& layout, const Shot& shot,
                  const Measures& measures, const Theme& theme);

}  // namespace clockhand
