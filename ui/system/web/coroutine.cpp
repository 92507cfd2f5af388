// Work without a thread, as in a frame that the browser does not isolate. It runs on a stack of
// its own, and pauses often so that the page can paint and take input. coroutine.js has the rest.

#include <chrono>
#include <memory>

#include <QObject>

#include "ui/system/host.h"

extern "C" {
void startCoroutine(void (*run)(void*), void* argument, int stackBytes);
void pauseCoroutine();
}

namespace clockhand::host {

void runWithoutThread(QObject&, const PausingWork& work) {
  constexpr int stackBytes = 2 << 20;
  const auto run = [](void* argument) {
    using Clock = std::chrono::steady_clock;
    const std::unique_ptr<PausingWork> own(static_cast<PausingWork*>(argument));
    (*own)([resumed = Clock::now()]() mutable {
      if (Clock::now() - resumed < std::chrono::milliseconds(20)) return;
      pauseCoroutine();
      resumed = Clock::now();
    });
  };
  startCoroutine(run, new PausingWork(work), stackBytes);
}

}  // namespace clockhand::host
