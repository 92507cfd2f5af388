#include "app/cli/help.h"

#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {

std::string usageLine(const Command& command) {
  const bool flagsFirst = command.operands.starts_with("-- ");
  std::string line = "clockhand";
  for (const std::string& part : {command.name, flagsFirst ? "[OPTION...]" : command.operands,
                                  flagsFirst ? command.operands : "[OPTION...]"}) {
    if (!part.empty()) line += " " + part;
  }
  return line;
}

std::string flagSynopsis(const Flag& flag) {
  return fmt::format("{}{}{}{}{}", flag.letter, flag.letter.empty() ? "" : ", ", flag.name,
                     flag.value.empty() ? "" : " ", flag.value);
}

std::string flagDescription(const Flag& flag) {
  return flag.choices.empty() ? flag.help : flag.help + ": " + listed(flag.choices, "or");
}

std::string helpText(const Command& command, std::span<const Command> others) {
  std::string text = fmt::format("{}\n\nUsage: {}\n", command.summary, usageLine(command));
  if (!others.empty()) {
    text += "       clockhand COMMAND [OPTION...]\n\nCommands, which need no display:\n";
    for (const Command& other : others) text += helpRow(other.name, other.summary);
  }
  text += "\nOptions:\n";
  for (const Flag& flag : allFlags(command))
    text += helpRow(flagSynopsis(flag), flagDescription(flag));
  text += "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  if (!others.empty()) text += "\n'clockhand COMMAND --help' gives a command's own options.\n";
  return text;
}

std::string helpRow(std::string_view term, std::string_view description) {
  constexpr std::size_t indent = 27;
  constexpr std::size_t width = 80;
  std::string rows;
  std::string row = fmt::format("  {:{}}", term, indent - 2);
  const auto wrap = [&] { rows += std::exchange(row, std::string(indent, ' ')) + "\n"; };
  if (row.size() > indent) wrap();
  for (const std::string_view word : split(description, ' ')) {
    if (row.size() > indent && row.size() + 1 + word.size() > width) wrap();
    row += fmt::format(" {}", word);
  }
  return rows + row + "\n";
}

}  // namespace clockhand
