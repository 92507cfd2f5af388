#pragma once

#include <span>
#include <string>

#include "core/check/program/checker.h"
#include "core/scenario/scenario.h"

namespace clockhand {

// The line with the verdict on a program that has failed. It can be told before the rest is known.
std::string failedLine(const Assignment& assignment);

// The warnings and the findings. Unless the program has failed, a line with the verdict leads them.
std::string reportOf(const Assignment& assignment, const CheckResult& result);

// The closing line for the algorithms of the OS lab.
std::string summaryOf(std::span<const CheckResult> results);

// The finding's example, to step through in the window.
Scenario scenarioOf(const Assignment& assignment, const Finding& finding);

}  // namespace clockhand
