#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// Passes that count many sizes side by side, in a time that follows the misses.
OnePass fifoByMasks(const Trace& trace);
Shortcuts clockShortcuts(const PolicySpec& spec, const Trace& trace);
Shortcuts secondChanceShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
