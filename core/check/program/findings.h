#pragma once

#include <span>
#include <vector>

#include "core/check/program/checker.h"

namespace clockhand {

// Sorts what went wrong in the trials by its cause, and finds a small example of each. The program
// is run on every example, and what is said of a finding is true of its example.
std::vector<Finding> findingsIn(std::span<const Trial> trials, const Assignment& assignment,
                                TestedProgram& program, Progress& progress);

}  // namespace clockhand
