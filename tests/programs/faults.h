// Faults that look the same on every system. On Windows, raise() would only end the program.
#pragma once

#include <chrono>
#include <thread>

inline void crash() {
  volatile int* volatile nowhere = nullptr;
  *nowhere = 1;  // NOLINT(clang-analyzer-core.NullDereference)
}

inline void hang() {
  std::this_thread::sleep_for(std::chrono::hours(1));
}
