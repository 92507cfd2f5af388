#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// Passes with one bit of a mask for each size. Their time is proportional to the misses.
OnePass fifoByMasks(const Trace& trace);
Shortcuts clockShortcuts(const PolicySpec& spec, const Trace& trace);
Shortcuts secondChanceShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
