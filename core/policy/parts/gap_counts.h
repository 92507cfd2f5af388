#pragma once

#include "core/engine/fast_paths.h"

namespace clockhand {

// Passes that count many windows, or many thresholds, at once. They work from the gaps
// (inter-reference intervals) between the uses of each page.
FastPaths workingSetFastPaths(const PolicySpec& spec, const Trace& trace);
FastPaths faultFrequencyFastPaths(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
