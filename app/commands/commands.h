#pragma once

#include <vector>

#include "app/cli/command.h"

namespace clockhand {

// The named commands, in the order of the help.
const std::vector<Command>& commands();

// What runs when no command is named.
Command windowCommand();

}  // namespace clockhand
