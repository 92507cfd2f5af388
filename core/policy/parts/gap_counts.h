#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// Passes that count many windows, or many thresholds, at once. They work from the gaps
// (inter-reference intervals) between the uses of each page.
Shortcuts workingSetShortcuts(const PolicySpec& spec, const Trace& trace);
Shortcuts faultFrequencyShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
