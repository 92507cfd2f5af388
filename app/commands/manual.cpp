#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/help.h"
#include "app/commands/commands.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// As one line of roff's text.
std::string roff(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    escaped += letter == '\\'   ? "\\e"
               : letter == '-'  ? "\\-"
               : letter == '\'' ? "\\(aq"
               : letter == '\n' ? " "
                                : std::string(1, letter);
  }
  return escaped;
}

std::string item(std::string_view term, std::string_view description) {
  return fmt::format(".TP\n\\fB{}\\fR\n{}\n", roff(term), roff(description));
}

std::string items(std::span<const Flag> flags) {
  std::string text;
  for (const Flag& flag : flags) text += item(flagSynopsis(flag), flagDescription(flag));
  return text;
}

std::string describe(const Command& command) {
  std::string text =
      fmt::format("{}\n{}.PP\nExamples:\n.RS 2\n", roff(command.summary), items(command.flags));
  for (const std::string& example : command.examples) text += roff(example) + "\n.br\n";
  return text + ".RE\n";
}

int run(const Arguments&) {
  const Command window = windowCommand();
  std::string text = ".TH CLOCKHAND 1 \"\" \"Clockhand " CLOCKHAND_VERSION
                     "\" \"User Commands\"\n.nh\n.ad l\n"
                     ".SH NAME\nclockhand \\- see how cache and page replacement works\n"
                     ".SH SYNOPSIS\n" +
                     roff(usageLine(window)) + "\n";
  for (const Command& command : commands()) text += ".br\n" + roff(usageLine(command)) + "\n";
  text += ".SH DESCRIPTION\n" + describe(window);
  text += ".SH COMMANDS\nThe commands need no display. Each also takes these options:\n" +
          items(allFlags({}));
  for (const Command& command : commands()) {
    text += fmt::format(".SS {}\n{}", roff(usageLine(command)), describe(command));
  }
  text += ".SH POLICIES\n" + roff("Options follow the name, as in clock:load-bit=0.") + "\n";
  for (const PolicyInfo* policy : allPolicies()) {
    std::string term(policy->name);
    for (const OptionInfo& option : policy->options) term += fmt::format(" [:{}=]", option.name);
    text += item(term, policy->summary);
  }
  text +=
      ".SH EXIT STATUS\n" + item("0", "Success.") +
      item("1", "Bad input, a file that cannot be written, or a failed check.") +
      item("2", "Bad usage.") +
      ".SH SEE ALSO\nThe full manual is installed in share/doc/clockhand, under the same prefix "
      "as the program.\n";
  print(text);
  return 0;
}

}  // namespace

Command manualCommand() {
  return {.name = "manual",
          .summary = "Print the man page.",
          .examples = {"clockhand manual | man -l -"},
          .mostOperands = 0,
          .run = run};
}

}  // namespace clockhand
