#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/analysis/study.h"

// A line needs a point only where it bends. Each function picks among the ascending `sizes`.
namespace clockhand {

// The sizes that draw LRU's curve to within a pixel. Other policies bend in much the same places.
std::vector<std::uint32_t> outlineSizes(const Study& study, std::span<const std::uint32_t> sizes,
                                        std::span<const Counters> lru);

// One more size for each segment of `curve` that may be a pixel off, judged by the curvature at the
// segment's ends, in the policy's line and in those of its levels.
std::vector<std::uint32_t> sizesAtBends(const Study& study, const PolicySpec& spec,
                                        std::span<const std::uint32_t> sizes,
                                        const SizeCurve& curve);

}  // namespace clockhand
