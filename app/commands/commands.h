#pragma once

#include <span>

#include "app/cli/command.h"

namespace clockhand {

// The named commands, in the order of the help.
std::span<const Command> commands();

// What runs when no command is named.
Command windowCommand();

}  // namespace clockhand
