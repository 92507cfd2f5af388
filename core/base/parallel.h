#pragma once

#include <functional>
#include <span>

namespace clockhand {

// At least 1.
unsigned coreCount();

// Runs the tasks on all cores and waits for them. After a task throws, no new one starts, and
// the first exception is thrown again here.
void runInParallel(std::span<const std::function<void()>> tasks);

}  // namespace clockhand
