#pragma once

#include <atomic>
#include <exception>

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
    if (cancelled_) throw Cancelled();
  }

  void cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }
  double fraction() const { return fraction_; }

 private:
  std::atomic<double> fraction_ = 0;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace clockhand
