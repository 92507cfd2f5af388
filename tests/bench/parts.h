#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tests/bench/inputs.h"

namespace clockhand::bench {

// Whether to measure the row of this name.
using Filter = std::function<bool(const std::string& name)>;

// Each policy with its defaults, and the options that make it work in another way.
std::vector<std::string> measuredPolicies();

// Each prints Markdown tables.
void measureCommands(const Inputs& inputs, const Filter& wanted);
// Needs a QApplication, and leaves this program too large to measure the memory of others.
void measureInMemory(const Inputs& inputs, const Filter& wanted);

}  // namespace clockhand::bench
