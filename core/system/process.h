#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace clockhand {

using Seconds = std::chrono::duration<double>;

// In a command, it stands for the name of a file that holds the input.
inline constexpr std::string_view inputFileMark = "{file}";

// Crossing one of these stops the program.
struct ProgramLimits {
  Seconds time{10};
  std::uint64_t outputBytes = 64 * 1024;
  // What it really uses, with the processes that it starts, and not what it only reserves, as Java
  // does. Where the system does not tell that, its requests for more fail.
  std::uint64_t memoryBytes = 1 << 30;
};

struct ProgramRun {
  enum class Ending { exited, signalled, outOfTime, tooMuchOutput, tooMuchMemory };

  Ending ending = Ending::exited;
  int code = 0;  // The exit status or the signal.
  // Of more than two megabytes, the middle is left out.
  std::string out;
  std::string err;
  // Whether the file offset of its input moved. False if it maps, reopens or rewinds the input.
  bool advancedInput = false;
  Seconds time{0};
};

// Runs `command` directly, with no shell, and with `input` as a file on its standard input. The
// processes that it starts end with it, even if this process is killed meanwhile; on Linux also
// those that left its process group. One thread at a time may call it. Throws an Error if the
// program cannot be started.
// With an `inputName` that file has this name and lies in the current folder. A file that had the
// name is set aside for the time of the run.
ProgramRun runProgram(std::span<const std::string> command, std::string_view input,
                      const ProgramLimits& limits, const std::string& inputName = {});

// "SIGSEGV, segmentation fault"
std::string signalText(int signal);

}  // namespace clockhand
