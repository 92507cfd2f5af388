#pragma once

#include <span>
#include <string>

#include "core/check/program/checker.h"
#include "core/report/tables/table.h"
#include "core/scenario/scenario.h"

namespace clockhand {

// The line with the verdict on a program that has failed. It can be told before the rest is known.
std::string failedLine(const Assignment& assignment);

// The warnings and the findings. Unless the program has failed, a line with the verdict leads them.
std::string reportOf(const Assignment& assignment, const CheckResult& result);

// How the program in one folder did on one assignment.
struct Grade {
  std::string folder;
  const Assignment* assignment = nullptr;
  CheckResult result;
};

// A row for each.
Table gradeTable(std::span<const Grade> grades);
// The closing line for several policies, or algorithms of the OS lab.
std::string summaryOf(std::span<const Grade> grades);

// The finding's example, to step through in the window.
Scenario scenarioOf(const Assignment& assignment, const Finding& finding);

}  // namespace clockhand
