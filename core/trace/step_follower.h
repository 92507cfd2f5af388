#pragma once

#include <future>
#include <mutex>
#include <span>

#include "core/trace/trace.h"

namespace clockhand {

// Consumes the steps of a long trace on another core, while the rest of it is still being read. It
// is a guess at what will be asked for, so where it fails it simply has no result.
class StepFollower {
 public:
  virtual ~StepFollower() = default;

  // All the steps so far, whose pages are below `pages`. They must stay in place until catchUp(),
  // which waits until they are consumed.
  void follow(std::span<const Reference> steps, PageId pages);
  void catchUp() noexcept;
  // Called last, and only if the steps handed over are exactly those of `trace`.
  void settle(const TracePtr& trace) { trace_ = trace; }

 protected:
  bool hasConsumed(const Trace& trace) const;

 private:
  // Whether to take steps while the trace has so many pages.
  virtual bool wants(PageId pages) const = 0;
  // The next steps.
  virtual void consume(std::span<const Reference> steps, PageId pages) = 0;
  void consumeAvailable() noexcept;

  TracePtr trace_;

  std::mutex mutex_;  // Guards steps_ and pages_.
  std::span<const Reference> steps_;
  PageId pages_ = 0;

  // Only the thread that is in consumeAvailable() uses these.
  std::size_t done_ = 0;
  bool failed_ = false;

  std::future<void> running_;
};

}  // namespace clockhand
