#include "core/trace/step_follower.h"

#include <chrono>

namespace clockhand {

void StepFollower::follow(std::span<const Reference> steps, PageId pages) {
  if (!wants(pages)) return;
  {
    const std::scoped_lock lock(mutex_);
    steps_ = steps;
    pages_ = pages;
  }
  if (!running_.valid() || running_.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
    running_ = std::async([this] { consumeAvailable(); });
}

void StepFollower::catchUp() noexcept {
  if (running_.valid()) running_.wait();
  consumeAvailable();
}

bool StepFollower::hasConsumed(const Trace& trace) const {
  return &trace == trace_.get() && done_ > 0 && done_ == trace.length();
}

void StepFollower::consumeAvailable() noexcept {
  try {
    while (!failed_) {
      std::unique_lock lock(mutex_);
      if (done_ == steps_.size()) return;
      const std::span<const Reference> steps = steps_.subspan(done_);
      const PageId pages = pages_;
      lock.unlock();
      consume(steps, pages);
      done_ += steps.size();
    }
  } catch (const std::exception&) {
    failed_ = true;  // The work on the whole trace will succeed, or will say what is wrong.
  }
}

}  // namespace clockhand
