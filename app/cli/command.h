#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/lists.h"

namespace clockhand {

struct Flag {
  std::string name;   // "--policy"
  std::string value;  // "POLICIES"; empty for a switch.
  std::string help;
  std::string letter;                // "-p", or empty.
  std::vector<std::string> choices;  // For help and completion; the command checks the value.
  std::string sameAs;  // The flag of which it is another name, and under which its value is found.
  bool repeats = false;
  // If it repeats, and -- ends the flags: it takes all the words up to the next flag, as from a *.
  bool takesMany = false;
};

// What the user gave a command. Flags go by their long names.
struct Arguments {
  std::vector<std::string> operands;
  std::map<std::string, std::string, std::less<>> flags;
  std::map<std::string, std::vector<std::string>, std::less<>> lists;  // Of flags that may repeat.

  bool has(std::string_view flag) const { return flags.contains(flag); }
  std::optional<std::string> value(std::string_view flag) const;
  // For a flag with two names. Throws a UsageError if both are given.
  std::optional<std::string> eitherValue(std::string_view flag, std::string_view otherName) const;
  // Throws a UsageError that gives the range.
  std::optional<std::uint64_t> number(std::string_view flag, std::uint64_t least,
                                      std::uint64_t most) const;
  // Which of `names` the flag's value is. Throws a UsageError that lists them.
  std::optional<std::size_t> choice(std::string_view flag,
                                    const std::vector<std::string>& names) const;
};

// The name of each row, for choices and spelling hints.
std::vector<std::string> namesIn(const auto& table) {
  return transformed(table, [](const auto& row) { return std::string(row.name); });
}

// One row of the table that drives dispatch, help and spelling hints.
struct Command {
  std::string name;
  std::string operands;  // "TRACE..."
  std::string summary;
  std::vector<Flag> flags;
  std::vector<std::string> examples;  // Whole command lines.
  std::size_t mostOperands = 1;
  // Returns the exit status. An Error that it throws is status 1, and a UsageError 2.
  // Null for a command that needs Qt, in a build without it.
  int (*run)(const Arguments&) = nullptr;
  std::vector<std::string> operandChoices;  // For completion, where the operand is no file.
};

// The command's own flags, and those that every command has.
std::vector<Flag> allFlags(const Command& command);

// Throws a UsageError.
Arguments parseArguments(const Command& command, std::span<const std::string> words);

// Joins groups of flags, for Command::flags.
std::vector<Flag> operator+(std::vector<Flag> flags, const std::vector<Flag>& more);

}  // namespace clockhand
