#include "core/engine/early_run.h"

#include <chrono>

namespace clockhand {

void EarlyRun::follow(std::span<const Reference> steps, PageId pages) {
  // Sets need the pages' numbers, which are not known yet. And frames take memory, so the run
  // starts only once there are enough pages to fill them.
  if (spec_.ways() || pages < frames_) return;
  {
    const std::scoped_lock lock(mutex_);
    steps_ = steps;
    pages_ = pages;
  }
  if (!running_.valid() || running_.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
    running_ = std::async([this] { runAvailable(); });
}

void EarlyRun::catchUp() noexcept {
  if (running_.valid()) running_.wait();
  runAvailable();
}

void EarlyRun::runAvailable() noexcept {
  try {
    while (!failed_) {
      std::unique_lock lock(mutex_);
      if (done_ == steps_.size()) return;
      const std::span<const Reference> steps = steps_.subspan(done_);
      const PageId pages = pages_;
      lock.unlock();
      if (!cache_) cache_ = makeSimulator(spec_, frames_, pages);
      cache_->raisePageCount(pages);
      cache_->run(steps);
      done_ += steps.size();
    }
  } catch (const std::exception&) {
    failed_ = true;  // The run on the whole trace will succeed, or will say what is wrong.
  }
}

std::optional<Counters> EarlyRun::countersFor(const Trace& trace, const PolicySpec& spec,
                                              std::uint32_t frames) const {
  if (&trace != trace_.get() || spec != spec_ || frames != frames_ || !cache_ || failed_)
    return std::nullopt;
  return cache_->counters();
}

}  // namespace clockhand
