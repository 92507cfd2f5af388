#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "app/cli/command.h"

namespace clockhand {

// The lines under one [heading] of a file of flags, with those that stand above all headings.
struct FlagSection {
  std::string name;  // In lower case. Empty if the file has no heading.
  // By the flag's long name. Only a flag that repeats has more than one.
  std::map<std::string, std::vector<std::string>> values;
};

// Reads lines such as `misses = "page faults"`, in TOML or INI. There is at least one section.
// Throws an Error that names the file.
std::vector<FlagSection> readFlagFile(const std::string& path, std::span<const Flag> flags);

}  // namespace clockhand
