#pragma once

#include <span>
#include <string>
#include <string_view>

#include "app/cli/command.h"

namespace clockhand {

// "clockhand run TRACE... [OPTION...]"
std::string usageLine(const Command& command);
// "-p, --policy POLICIES"
std::string flagSynopsis(const Flag& flag);
// Its help, with the choices.
std::string flagDescription(const Flag& flag);

// `others` are listed as the commands that there are.
std::string helpText(const Command& command, std::span<const Command> others = {});

// A term and its description in two columns, wrapped for a terminal.
std::string helpRow(std::string_view term, std::string_view description);

}  // namespace clockhand
