#include "app/commands/commands.h"

namespace clockhand {

// Each is defined in the command's own file.
#ifdef CLOCKHAND_NO_QT
Command animateCommand() {
  return {.name = "animate", .summary = "Not in this build, which was made without Qt."};
}
#else
Command animateCommand();
#endif
Command chartCommand();
Command diskCommand();
Command checkCommand();
Command explainCommand();
Command generateCommand();
Command runCommand();
Command stepsCommand();
Command labCommand();
Command policiesCommand();
Command wordsCommand();
Command worksheetCommand();
Command completionCommand();
Command manualCommand();

const std::vector<Command>& commands() {
  static const std::vector<Command> table{
      runCommand(),        stepsCommand(),   chartCommand(),     animateCommand(),
      labCommand(),        wordsCommand(),   diskCommand(),      generateCommand(),
      checkCommand(),      explainCommand(), worksheetCommand(), policiesCommand(),
      completionCommand(), manualCommand(),
  };
  return table;
}

}  // namespace clockhand
