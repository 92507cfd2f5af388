#pragma once

#include <vector>

#include "app/cli/command.h"
#include "core/check/program/assignment.h"
#include "core/check/program/tested_program.h"

namespace clockhand {

// The flags that say what `check` asks of a program. They can also stand in a file.
std::vector<Flag> assignmentFlags();

// What one policy is checked on, and within what time and memory.
struct CheckPlan {
  Assignment assignment;
  TestedProgram program;
};

// For each policy of the flags and of the file that --config names. The operands are the program's
// command. Throws a UsageError, or an Error for a file that cannot be read.
std::vector<CheckPlan> checkPlansOf(const Arguments& arguments);

}  // namespace clockhand
