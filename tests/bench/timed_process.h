#pragma once

#include <string>
#include <vector>

#include "tests/support/process.h"

namespace clockhand::bench {

// A program and its arguments.
using CommandLine = std::vector<std::string>;

struct Cost {
  double seconds = 0;     // From its start to its end.
  double cpuSeconds = 0;  // On all cores, the kernel's share included.
  double megabytes = 0;   // Peak resident memory, in millions of bytes.
  std::string output;
};

// The quickest of two to five runs: as many as it takes to use a second. Output passes through
// `folder`. Throws if the program fails.
Cost bestRun(const CommandLine& command, const test::ScratchFolder& folder);

// The path of a program that was built along with this one.
std::string builtProgram(const std::string& name);

}  // namespace clockhand::bench
