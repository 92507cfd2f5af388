#pragma once

#include <vector>

#include "core/scenario/scenario.h"

namespace clockhand {

struct Example {
  char group = 0;  // The first letter of the file's name.
  Source source;
  Scenario scenario;
};

// The scenario files that are built in, in the order of their names. The first is the worked
// example on which the window opens.
const std::vector<Example>& examples();

}  // namespace clockhand
