#include "app/cli/command.h"

#include <algorithm>
#include <cctype>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/hierarchy.h"

namespace clockhand {
namespace {

void refuseUnknownFlag(const std::string& word, std::span<const Flag> flags) {
  if (word.size() < 2 || word[0] != '-' || std::isdigit(static_cast<unsigned char>(word[1])))
    return;
  const std::string name = word.substr(0, word.find('='));
  if (const std::string refusal = notModelled(name.substr(2)); !refusal.empty())
    throw UsageError(refusal);
  throw UsageError(
      fmt::format("There is no option {}.{}", name, spellingHint(name, namesIn(flags))));
}

}  // namespace

std::optional<std::string> Arguments::value(std::string_view flag) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> Arguments::eitherValue(std::string_view flag,
                                                  std::string_view otherName) const {
  if (has(flag) && has(otherName)) {
    throw UsageError(fmt::format("{} and {} mean the same; give one of them.", flag, otherName));
  }
  return value(has(flag) ? flag : otherName);
}

std::optional<std::uint64_t> Arguments::number(std::string_view flag, std::uint64_t least,
                                               std::uint64_t most) const {
  const auto text = value(flag);
  return text ? std::optional(parseInRange(flag, *text, least, most)) : std::nullopt;
}

std::optional<std::size_t> Arguments::choice(std::string_view flag,
                                             const std::vector<std::string>& names) const {
  const auto typed = value(flag);
  if (!typed) return std::nullopt;
  if (const std::size_t index = positionOf(names, lowercase(*typed)); index < names.size())
    return index;
  throw UsageError(fmt::format("{} takes {}, not '{}'.{}", flag, listed(names, "or"), *typed,
                               spellingHint(*typed, names)));
}

std::vector<Flag> allFlags(const Command& command) {
  return command.flags + std::vector<Flag>{{"--quiet", "", "Print no notes and no progress", "-q"},
                                           {"--help", "", "Show this help", "-h"}};
}

Arguments parseArguments(const Command& command, std::span<const std::string> words) {
  const std::vector<Flag> flags = allFlags(command);
  const auto endOfFlags = std::ranges::find(words, "--");
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  for (const Flag& flag : flags) {
    const std::string names = flag.letter.empty() ? flag.name : flag.letter + "," + flag.name;
    if (flag.value.empty()) {
      parser.add_flag(names);
    } else {
      parser.add_option(names)
          ->expected(1)
          ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
          ->allow_extra_args(flag.takesMany && endOfFlags != words.end());
    }
  }

  try {
    parser.parse(std::vector<std::string>(std::make_reverse_iterator(endOfFlags), words.rend()));
  } catch (const CLI::ParseError& problem) {
    throw UsageError(fmt::format("{}.", problem.what()));
  }

  Arguments arguments{.operands = parser.remaining()};
  for (const std::string& word : arguments.operands) refuseUnknownFlag(word, flags);
  if (endOfFlags != words.end()) {
    arguments.operands.insert(arguments.operands.end(), endOfFlags + 1, words.end());
  }
  for (const Flag& flag : flags) {
    const std::vector<std::string>& given = parser.get_option(flag.name)->results();
    if (flag.repeats) arguments.lists[flag.name] = given;
    if (given.size() > 1 && !flag.value.empty() && !flag.repeats) {
      throw UsageError(fmt::format("{} is given {} times; give it once.", flag.name, given.size()));
    }
    if (!given.empty()) arguments.flags[flag.name] = given.front();
  }
  for (const Flag& flag : flags) {
    if (flag.sameAs.empty() || !arguments.has(flag.name)) continue;
    const std::string value = *arguments.eitherValue(flag.sameAs, flag.name);
    arguments.flags[flag.sameAs] = value;
  }
  if (arguments.operands.size() > command.mostOperands && !arguments.has("--help")) {
    throw UsageError(fmt::format("Did not expect '{}'. Put quotes round a value that has spaces.",
                                 arguments.operands[command.mostOperands]));
  }
  return arguments;
}

std::vector<Flag> operator+(std::vector<Flag> flags, const std::vector<Flag>& more) {
  flags.insert(flags.end(), more.begin(), more.end());
  return flags;
}

}  // namespace clockhand
