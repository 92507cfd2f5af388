#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/engine/shortcuts.h"
#include "core/policy/parts/stack_counts.h"

namespace clockhand {

// Every counter of LRU at each of the ascending `sizes`, from one pass over the trace.
std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress);

// LRU's hits with 0 frames, 1 frame and so on, up to a frame for every page.
std::vector<std::uint64_t> lruHitsAtEverySize(const Trace& trace, Progress& progress);

// The same pass, which can then be asked for any sizes.
StackCounts lruCountsOf(const Trace& trace, const Progress& progress);

Shortcuts lruShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
