#pragma once

#include <span>
#include <string>

#include "core/check/lab/checker.h"
#include "core/scenario/scenario.h"

namespace clockhand {

// A line with the verdict, then any warnings, slips and failures. `limit` is the time that a run
// was allowed.
std::string reportOf(const AlgorithmResult& result, Seconds limit);

// The closing line.
std::string summaryOf(std::span<const AlgorithmResult> results);

// The failure's input, to step through in the window.
Scenario scenarioOf(const Failure& failure, Seconds limit);

}  // namespace clockhand
