#pragma once

#include "core/engine/fast_paths.h"

namespace clockhand {

// A pass that counts MIN at all sizes at once. A track is a frame, seen over time, in which pages
// wait for their next use; min_tracks.cpp has the algorithm.
FastPaths minFastPaths(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
