#include "app/commands/commands.h"

namespace clockhand {

// Each is defined in the command's own file.
Command labCommand();
Command policiesCommand();

std::span<const Command> commands() {
  static const std::vector<Command> table{
      labCommand(),
      policiesCommand(),
  };
  return table;
}

}  // namespace clockhand
