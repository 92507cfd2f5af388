#pragma once

#include <chrono>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace clockhand {

using Seconds = std::chrono::duration<double>;

struct ProgramLimits {
  Seconds time{10};
  // More standard output than this stops the program; more standard error is dropped.
  std::size_t outputBytes = 64 * 1024;
};

struct ProgramRun {
  enum class Ending { exited, signalled, outOfTime, tooMuchOutput };

  Ending ending = Ending::exited;
  int code = 0;  // The exit status or the signal.
  std::string out;
  std::string err;
  // False also for a program that maps, reopens or rewinds its input.
  bool advancedInput = false;
  Seconds time{0};
};

// Runs `command` directly, with no shell, and with `input` as a file on its standard input. Every
// process that it starts ends with it, even one that left its session, and even if this process
// is killed meanwhile. Throws an Error if it cannot be started.
ProgramRun runProgram(std::span<const std::string> command, std::string_view input,
                      const ProgramLimits& limits);

// "SIGSEGV, segmentation fault"
std::string signalText(int signal);

}  // namespace clockhand
