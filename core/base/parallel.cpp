#include "core/base/parallel.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace clockhand {

unsigned coreCount() {
  return std::max(std::thread::hardware_concurrency(), 1U);
}

void runInParallel(std::span<const std::function<void()>> tasks) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  const auto work = [&] {
    for (std::size_t task = next++; task < tasks.size() && !failed; task = next++) {
      try {
        tasks[task]();
      } catch (...) {
        if (!failed.exchange(true)) failure = std::current_exception();
      }
    }
  };

  const std::size_t cores = std::min<std::size_t>(coreCount(), tasks.size());
  std::vector<std::jthread> others;
  for (std::size_t core = 1; core < cores; ++core) {
    try {
      others.emplace_back(work);
    } catch (const std::system_error&) {
      break;  // No more threads can be started, so those already running do all the tasks.
    }
  }
  work();
  others.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace clockhand
