#include "core/system/process_text.h"

#include <filesystem>
#include <random>

#include <fmt/format.h>

#include "core/base/error.h"

namespace clockhand {

std::string randomInputName() {
  std::random_device random;
  std::string name = "refs";
  while (name.size() < 10) name += static_cast<char>('a' + random() % 26);
  return name;
}

std::string setAside(const std::string& name) {
  std::error_code problem;
  const auto isThere = [&](const std::string& path) {
    return std::filesystem::exists(std::filesystem::symlink_status(path, problem));
  };
  std::string aside = name + ".set-aside";
  if (isThere(aside)) {
    throw Error(fmt::format(
        "An earlier check was stopped, and left your own {} as {}. Give it its name back.", name,
        aside));
  }
  if (!isThere(name)) return {};
  if (std::filesystem::is_directory(name, problem))
    throw Error(fmt::format("Cannot write the program's input to {}: it is a folder.", name));
  std::filesystem::rename(name, aside, problem);
  if (problem) throw Error(fmt::format("Cannot set {} aside: {}.", name, problem.message()));
  return aside;
}

void appendOutput(std::string& output, std::string_view more) {
  constexpr std::size_t keptAtEachEnd = 512 * 1024;
  output += more;
  if (output.size() > 4 * keptAtEachEnd) {
    output.replace(keptAtEachEnd, output.size() - 2 * keptAtEachEnd, "\n...\n");
  }
}

void failToStart(const std::string& program, std::string_view cause, bool notFound) {
  std::error_code ignored;
  const bool isFile = std::filesystem::is_regular_file(program, ignored);
  std::string hint;
  if (notFound && isFile && program.find('/') == std::string::npos) {
    hint = fmt::format(" For the file in this folder, write ./{}.", program);
  } else if (isFile) {
    hint = " Compile it first, or put its interpreter in front of it.";
  } else if (program.find(' ') != std::string::npos) {
    hint = " No shell is used: give the program and each argument as a word of its own.";
  }
  throw Error(fmt::format("Cannot run '{}': {}.{}", program, cause, hint));
}

}  // namespace clockhand
