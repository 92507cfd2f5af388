#pragma once

#include <vector>

#include "ui/charts/chart.h"
#include "ui/charts/wording.h"

namespace clockhand {

// Has no plot until the findings have runs. A policy's style is its index, for the first trace.
Chart chartOf(const Findings& findings, const Presentation& presentation);

// Those that the chart has callouts for, in their order: all of a few, else each line's greatest.
std::vector<FoundAnomaly> markedAnomalies(const Findings& findings);

}  // namespace clockhand
