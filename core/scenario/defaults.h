#pragma once

#include <cstdint>
#include <vector>

#include "core/scenario/scenario.h"

namespace clockhand {

// The size at which the OS lab runs its sample files.
inline constexpr std::uint32_t labSampleFrames = 123;

// A cache size at which the trace is worth watching, for when nobody named one.
std::uint32_t defaultFrames(const Reading& reading);

// How to look at a new kind of trace that names no panes, given those in use.
std::vector<PaneSetting> suggestedPanes(const Reading& reading, std::vector<PaneSetting> current);

}  // namespace clockhand
