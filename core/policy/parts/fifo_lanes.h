#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

inline constexpr std::size_t fifoLaneCount = 8;

// Every counter of FIFO at each of up to that many `sizes`, from one pass over the trace.
std::vector<Counters> fifoAtSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                  Progress& progress);

}  // namespace clockhand
