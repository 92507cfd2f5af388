#include "tests/bench/timed_process.h"

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>

#include <fcntl.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace clockhand::bench {
namespace {

double inSeconds(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

[[noreturn]] void become(CommandLine command, const test::ScratchFolder& folder) {
  std::vector<char*> words;
  for (std::string& word : command) words.push_back(word.data());
  words.push_back(nullptr);
  const int out = creat(folder.path("out").c_str(), 0600);
  const int err = creat(folder.path("err").c_str(), 0600);
  if (out < 0 || err < 0) _exit(127);
  dup2(out, STDOUT_FILENO);
  dup2(err, STDERR_FILENO);
  setenv("LC_ALL", "C", 1);
  execvp(words.front(), words.data());
  std::perror(words.front());
  _exit(127);
}

Cost runOnce(const CommandLine& command, const test::ScratchFolder& folder) {
  const auto start = std::chrono::steady_clock::now();
  // A child of posix_spawn would count this program's libraries in its own peak memory.
  const pid_t child = fork();
  if (child == 0) become(command, folder);
  int status = 0;
  rusage usage{};
  if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0) {
    throw std::runtime_error(
        fmt::format("'{}' failed.\n{}", fmt::join(command, " "), folder.read("err")));
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return {elapsed.count(), inSeconds(usage.ru_utime) + inSeconds(usage.ru_stime),
          static_cast<double>(usage.ru_maxrss) * 1024 / 1e6, folder.read("out")};
}

}  // namespace

Cost bestRun(const CommandLine& command, const test::ScratchFolder& folder) {
  Cost best = runOnce(command, folder);
  double spent = best.seconds;
  for (int runs = 1; runs < 2 || (runs < 5 && spent < 1); ++runs) {
    const Cost cost = runOnce(command, folder);
    spent += cost.seconds;
    if (cost.seconds < best.seconds) best = cost;
  }
  return best;
}

std::string builtProgram(const std::string& name) {
  return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

}  // namespace clockhand::bench
