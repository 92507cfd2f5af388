#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// FIFO at a few sizes side by side, in a time that does not depend on the misses.
OnePass fifoByLanes();

}  // namespace clockhand
