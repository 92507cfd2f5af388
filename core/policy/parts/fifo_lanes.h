#pragma once

#include "core/engine/fast_paths.h"

namespace clockhand {

// FIFO at a few sizes side by side, one in each SIMD lane. Its time does not depend on the misses.
OnePass fifoByLanes();

}  // namespace clockhand
