#pragma once

#include <string_view>
#include <vector>

#include "core/scenario/scenario.h"

namespace clockhand {

struct Example {
  // The title of its submenu, which the first letter of the file's name picks. May be empty.
  std::string_view group;
  std::string name;  // The rest of it, for links: "belady".
  Source source;
  Scenario scenario;
};

// The scenario files that are built in, in the order of their names. The first is the worked
// example on which the window opens.
const std::vector<Example>& examples();

// Null unless `source` is a link to an example. Throws an Error if there is none of that name.
const Example* linkedExample(const Source& source);

}  // namespace clockhand
