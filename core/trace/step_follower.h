#pragma once

#include <span>

#include "core/trace/trace.h"

namespace clockhand {

// Consumes the steps of a long trace while the rest of it is still being read. follow() hands steps
// over, and catchUp() waits until they are consumed.
class StepFollower {
 public:
  virtual ~StepFollower() = default;

  // All the steps so far, whose pages are below `pages`. They stay in place until catchUp()
  // returns.
  virtual void follow(std::span<const Reference> steps, PageId pages) = 0;
  virtual void catchUp() noexcept = 0;
  // Called last, and only if the steps handed over are exactly those of `trace`.
  virtual void settle(const TracePtr& trace) = 0;
};

}  // namespace clockhand
