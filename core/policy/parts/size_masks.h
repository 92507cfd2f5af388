#pragma once

#include "core/engine/fast_paths.h"

namespace clockhand {

// Passes with one bit of a mask for each size. Their time is proportional to the misses.
OnePass fifoByMasks(const Trace& trace);
FastPaths clockFastPaths(const PolicySpec& spec, const Trace& trace);
FastPaths secondChanceFastPaths(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
