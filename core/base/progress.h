#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <utility>

namespace clockhand {

// Thrown out of long work by Progress::report once it has been cancelled.
class Cancelled : public std::exception {
 public:
  const char* what() const noexcept override { return "cancelled"; }
};

// The link between long work and whoever waits for it. Safe to share between threads.
class Progress {
 public:
  // For the worker, every few milliseconds: `fraction` is 0 to 1. Throws Cancelled.
  void report(double fraction) {
    fraction_ = fraction;
    stopIfCancelled();
  }
  void stopIfCancelled() const {
    if (pause_) pause_();
    if (cancelled_) throw Cancelled();
  }

  // For work that has no thread of its own: the two functions above call `pause`, to let other work
  // run. So they must not be called while a lock is held.
  void setPause(std::function<void()> pause) { pause_ = std::move(pause); }

  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }
  double fraction() const { return fraction_; }

 private:
  std::atomic<double> fraction_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::function<void()> pause_;
};

}  // namespace clockhand
