#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

// Every counter of FIFO at each of the `sizes`, from one pass over the trace for every eight.
std::vector<Counters> fifoAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                     Progress& progress);

}  // namespace clockhand
