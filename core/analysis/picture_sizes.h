#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "core/analysis/study.h"

// A line needs a point only where it bends. Sizes are in ascending order.
namespace clockhand {

struct ValueRange {
  double least = 0;
  double most = 0;

  double span() const { return most - least; }
};

// What a fitted vertical axis must show, if it leaves out the steep start of the lines. It does so
// where the rest of them lies in a narrow band. `valuesFrom(share)` gives the values of all lines
// from that share of the width on.
std::optional<ValueRange> rangeAfterSteepStart(const std::function<ValueRange(double)>& valuesFrom);

// The sizes that draw LRU's curve to within a pixel. Other policies bend in much the same places.
std::vector<std::uint32_t> outlineSizes(const Study& study, const SizeCurve& lru);

// One more of the `sizes` for each segment of the run's curve that may be a pixel off, judged by
// the curvature at the segment's ends, in the policy's line and in those of its levels.
std::vector<std::uint32_t> sizesAtBends(const StudyResult& result, const StudyResult::Run& run,
                                        std::span<const std::uint32_t> sizes);

}  // namespace clockhand
