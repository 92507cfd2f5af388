#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/console.h"
#include "app/commands/commands.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// What may stand in one place of the command line.
struct Offer {
  std::vector<std::string> words;
  bool files = false;
};

// `placeholder` is what the help shows there, such as FILE or POLICIES.
Offer offerFor(std::string_view placeholder, const std::vector<std::string>& choices) {
  const auto mentions = [&](std::string_view word) {
    return placeholder.find(word) != placeholder.npos;
  };
  Offer offer{
      choices,
      std::ranges::any_of(
          std::initializer_list<std::string_view>{"FILE", "TRACE", "PROGRAM", "FOLDER"}, mentions)};
  if (choices.empty() && mentions("POLIC")) {
    for (const PolicyInfo* policy : allPolicies()) offer.words.emplace_back(policy->name);
  }
  return offer;
}

std::string spaced(const std::vector<std::string>& words) {
  return fmt::format("{}", fmt::join(words, " "));
}

// The window comes last, and matches whatever is no command.
std::string caseForEachCommand(const auto& bodyOf) {
  std::string text;
  for (const Command& command : commands()) {
    text += fmt::format("    {})\n{}      ;;\n", command.name, bodyOf(command));
  }
  return text + fmt::format("    *)\n{}      ;;\n", bodyOf(windowCommand()));
}

std::string bashSettings(const Offer& offer) {
  return fmt::format("offer='{}' files={}", spaced(offer.words), offer.files ? "yes" : "");
}

std::string bashBody(const Command& command) {
  const std::vector<Flag> flags = allFlags(command);
  std::string values;
  for (const Flag& flag : flags) {
    if (flag.value.empty()) continue;
    values += fmt::format("        {}{}{}) {} ;;\n", flag.letter, flag.letter.empty() ? "" : "|",
                          flag.name, bashSettings(offerFor(flag.value, flag.choices)));
  }
  return fmt::format("      flags='{}'\n      case $previous in\n{}        *) {} ;;\n      esac\n",
                     spaced(namesIn(flags)), values,
                     bashSettings(offerFor(command.operands, command.operandChoices)));
}

std::string bashScript() {
  return fmt::format(R"(_clockhand() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} flags offer files
  # Bash splits --format=csv into three words.
  [[ $word == = ]] && word=
  [[ $previous == = ]] && previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  case ${{COMP_WORDS[1]}} in
{}  esac
  ((COMP_CWORD == 1)) && offer='{}' files=yes
  [[ $word == -* ]] && offer=$flags files=
  local earlier=${{word%"${{word##*,}}"}}
  mapfile -t COMPREPLY < <(
    compgen -P "$earlier" -W "$offer" -- "${{word##*,}}"
    [[ $files ]] && compgen -f -- "$word"
  )
  [[ $files ]] && compopt -o filenames 2>/dev/null
  return 0
}}
complete -F _clockhand clockhand
)",
                     caseForEachCommand(bashBody), spaced(namesIn(commands())));
}

// For the inside of single quotes, where _arguments takes brackets and colons for its own.
std::string zshText(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("[]:\\").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter == '\'' ? "'\\''" : std::string(1, letter == '\n' ? ' ' : letter);
  }
  return escaped;
}

std::string zshAction(std::string_view placeholder, const std::vector<std::string>& choices) {
  const Offer offer = offerFor(placeholder, choices);
  if (offer.files) return "_files";
  if (offer.words.empty()) return " ";
  return placeholder == "POLICIES" ? "_values -s , policy " + spaced(offer.words)
                                   : "(" + spaced(offer.words) + ")";
}

std::string zshBody(const Command& command) {
  const bool window = command.name.empty();
  std::string text = window ? "" : "      shift words; ((CURRENT--))\n";
  text += "      _arguments -S";
  for (const Flag& flag : allFlags(command)) {
    std::string rest = fmt::format("[{}]", zshText(flag.help));
    if (!flag.value.empty()) {
      rest += fmt::format(":{}:{}", zshText(flag.value), zshAction(flag.value, flag.choices));
    }
    text += fmt::format(" \\\n        '{}{}{}'", flag.name, flag.value.empty() ? "" : "=", rest);
    if (!flag.letter.empty()) text += fmt::format(" \\\n        '{}{}'", flag.letter, rest);
  }
  if (command.mostOperands > 0) {
    text += fmt::format(" \\\n        '*:{}:{}'", zshText(command.operands),
                        zshAction(command.operands, command.operandChoices));
  }
  return text + "\n";
}

std::string zshScript() {
  std::string names;
  for (const Command& command : commands()) {
    names += fmt::format("    '{}:{}'\n", command.name, zshText(command.summary));
  }
  return fmt::format(R"(#compdef clockhand

_clockhand() {{
  local -a names=(
{}  )
  if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
    _describe command names
    _files
    return 0
  fi
  case $words[2] in
{}  esac
}}

if [[ $funcstack[1] == _clockhand ]]; then _clockhand "$@"; else compdef _clockhand clockhand; fi
)",
                     names, caseForEachCommand(zshBody));
}

int run(const Arguments& arguments) {
  const std::string shell = arguments.operands.empty() ? "" : lowercase(arguments.operands.front());
  if (shell != "bash" && shell != "zsh") throw UsageError("Name the shell: bash or zsh.");
  print(shell == "bash" ? bashScript() : zshScript());
  return 0;
}

}  // namespace

Command completionCommand() {
  return {.name = "completion",
          .operands = "SHELL",
          .summary = "Print the script that completes these commands in bash or zsh.",
          .examples = {"source <(clockhand completion bash)"},
          .run = run,
          .operandChoices = {"bash", "zsh"}};
}

}  // namespace clockhand
