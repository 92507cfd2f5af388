#include "tests/support/process.h"

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <stdexcept>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

namespace clockhand::test {

ScratchFolder::ScratchFolder() {
  std::string pattern = (std::filesystem::temp_directory_path() / "clockhand-XXXXXX").string();
  if (!mkdtemp(pattern.data())) throw std::runtime_error("Cannot make " + pattern);
  folder_ = pattern;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string ScratchFolder::write(std::string_view name, std::string_view content) const {
  std::ofstream(path(name), std::ios::binary) << content;
  return path(name);
}

std::string ScratchFolder::read(std::string_view name) const {
  std::ifstream file(path(name), std::ios::binary);
  if (!file) throw std::runtime_error("Cannot read " + path(name));
  return {std::istreambuf_iterator<char>(file), {}};
}

Finished tryShell(std::string_view script, std::string_view input) {
  const ScratchFolder folder;
  // The test programs are built into the same folder as clockhand.
  std::string programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  if (const char* others = std::getenv("CLOCKHAND_PROGRAMS")) programs = others + (":" + programs);
  const std::string command = fmt::format(
      "env -u DISPLAY -u WAYLAND_DISPLAY -u QT_QPA_PLATFORM PATH={}:\"$PATH\" bash {} <{} >{} 2>{}",
      shellQuoted(programs), shellQuoted(folder.write("script", script)),
      shellQuoted(folder.write("in", input)), shellQuoted(folder.path("out")),
      shellQuoted(folder.path("err")));
  // NOLINTNEXTLINE(bugprone-command-processor): the tests are written as shell commands.
  const int ending = std::system(command.c_str());
  Finished done{WIFEXITED(ending) ? WEXITSTATUS(ending) : 128 + WTERMSIG(ending),
                folder.read("out"), folder.read("err")};
  done.leftOut = std::getenv("CLOCKHAND_PARTIAL_BUILD") != nullptr &&
                 (done.err + done.out).find("This build of Clockhand ") != std::string::npos;
  return done;
}

Finished runShell(std::string_view script, std::string_view input) {
  Finished done = tryShell(script, input);
  if (!done.leftOut) return done;
  [&] { GTEST_SKIP() << done.err; }();
  throw testing::AssertionException({testing::TestPartResult::kSkip, "", 0, ""});
}

Finished runClockhand(const std::vector<std::string>& arguments, std::string_view input) {
  std::string script = "clockhand";
  for (const std::string& argument : arguments) script += " " + shellQuoted(argument);
  return runShell(script, input);
}

std::string columnsOf(const std::string& command, const std::string& names,
                      const std::string& input) {
  const Finished done =
      runShell("clockhand " + command + " -q --format csv | awk -F, -v names=" + names + R"( '
      NR == 1 { count = split(names, wanted); for (i = 1; i <= NF; i++) place[$i] = i; next }
      { for (i = 1; i <= count; i++) printf "%s%s", (i > 1 ? "," : NR > 2 ? " " : ""), (wanted[i] in place ? $place[wanted[i]] : "?") }')",
               input);
  return done.out + done.err;
}

std::string shellQuoted(std::string_view word) {
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

}  // namespace clockhand::test
