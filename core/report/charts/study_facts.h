#pragma once

#include <string>
#include <vector>

#include "core/analysis/study.h"

namespace clockhand {

// Facts are sentences about the first trace that can go into a report. There are a few, and fewer
// until the result is
// finished. They state only what was counted.
std::vector<std::string> factsOf(const StudyResult& result);

// Whether the hit ratios against size are all so high that only the miss ratio sets them apart.
bool hitRatiosAreHigh(const StudyResult& result);

}  // namespace clockhand
