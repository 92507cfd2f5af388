#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <set>

#include <sys/types.h>

// What Linux tells of running processes. On other systems the list is empty.

namespace clockhand {

struct ProcessStatus {
  pid_t parent = 0;
  std::uint64_t residentPages = 0;
};

// These two allocate nothing, so a process that was forked from one with threads may call them.
void forEachProcess(const std::function<void(pid_t)>& visit);
std::optional<ProcessStatus> statusOfProcess(pid_t process);

// Measures the memory in use by all descendants of one process, without that process itself.
class MemoryMeter {
 public:
  static bool works();

  explicit MemoryMeter(pid_t ancestor) : ancestor_(ancestor) {}
  std::uint64_t bytes();

 private:
  pid_t ancestor_;
  std::set<pid_t> descendants_;
  std::set<pid_t> strangers_{0};  // Known not to be descendants.
};

}  // namespace clockhand
