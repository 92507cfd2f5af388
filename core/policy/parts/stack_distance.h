#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/engine/fast_paths.h"
#include "core/policy/parts/stack_counts.h"

namespace clockhand {

// Every counter of LRU at each of the ascending `sizes`, from one pass over the trace.
std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress);

// The same pass, which can then be asked for any sizes.
StackCounts lruCountsOf(const Trace& trace, const Progress& progress);

FastPaths lruFastPaths(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
