#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/analysis/study.h"

// A line needs a point only where it bends. Each function picks among the ascending `sizes`.
namespace clockhand {

// Those that draw LRU's curve to within a pixel. Other policies bend in much the same places.
std::vector<std::uint32_t> outlineSizes(const Study& study, std::span<const std::uint32_t> sizes,
                                        std::span<const Counters> lru);

// One more for each stretch of `curve` that may be a pixel off, judged by how the lines of the
// policy and of its levels turn at its ends.
std::vector<std::uint32_t> sizesAtBends(const Study& study, const PolicySpec& spec,
                                        std::span<const std::uint32_t> sizes,
                                        const SizeCurve& curve);

}  // namespace clockhand
