#pragma once

#include <array>

#include <sys/types.h>

namespace clockhand {

// A keeper is a process between this one and a program. It adopts the program's orphans, so it
// can end them all: when the program ends, on SIGTERM, or when the thread that started it dies.

// What a keeper writes last, once nothing that it started is left.
struct KeeperReport {
  int startError = 0;  // An errno, if the program never ran.
  int waitStatus = 0;
};

// `streams` become the program's standard input, output and error. Returns the keeper's id, or
// -1 with errno set.
pid_t startKeeper(char* const* argv, const std::array<int, 3>& streams, int reportTo);

}  // namespace clockhand
