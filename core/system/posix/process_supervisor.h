#pragma once

#include <array>
#include <cstdint>

#include <sys/types.h>

namespace clockhand {

// A supervisor is a process between this one and a program. When the program ends, or the pipe
// `lifeline` closes, it kills all that the program started and removes the input file.
struct Supervision {
  char* const* argv = nullptr;
  std::array<int, 3> streams{};  // The program's standard input, output and error.
  const char* inputFile = nullptr;
  const char* setAside = "";  // The file that is to get the input's name back, if any.
  // A pipe's read and write ends. The write end also closes if this process dies.
  std::array<int, 2> lifeline{};
  int reportTo = -1;
  std::uint64_t dataLimit = 0;  // In bytes; 0 for none.
};

// What a supervisor writes last, once nothing that it started is left.
struct SupervisorReport {
  int startError = 0;  // An errno, if the program never ran.
  int waitStatus = 0;
};

// Deletes the input file, or renames `setAside` back over it. Safe to call twice.
void removeInput(const char* inputFile, const char* setAside);

// Returns the supervisor's id, or -1 with errno set.
pid_t startSupervisor(const Supervision& supervision);

}  // namespace clockhand
