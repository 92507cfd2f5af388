// A style is a number that stands for a colour, dashes, a marker and a hatching.
#pragma once

#include <span>

#include "core/analysis/study.h"

namespace clockhand {

// Styles that differ by a multiple of this have the same colour.
inline constexpr int colourCount = 11;
// No policy has this style or a greater one.
inline constexpr int firstFreeStyle = 30 * colourCount;

// A policy has the same style in every chart, unless another of the policies `shown` with it has
// that colour. A level and a further trace each change the style.
int styleOf(const PolicySpec& spec, std::span<const PolicySpec> shown, Level level = Level::whole,
            std::size_t trace = 0);

}  // namespace clockhand
