#pragma once

#include <string>
#include <vector>

#include "core/analysis/study.h"

namespace clockhand {

// A few facts about the first trace that can go into a report; fewer until the result is
// finished. They state only what was counted.
std::vector<std::string> factsOf(const StudyResult& result);

// Whether the hit ratios against size are all so high that only the miss ratio sets them apart.
bool hitRatiosAreHigh(const StudyResult& result);

}  // namespace clockhand
