#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// With passes that count many windows, or many thresholds, at once.
Shortcuts workingSetShortcuts(const PolicySpec& spec, const Trace& trace);
Shortcuts faultFrequencyShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
