#pragma once

#include <span>

#include "core/trace/trace.h"

namespace clockhand {

// Works on the steps of a long trace while the rest of it is being read.
class StepFollower {
 public:
  virtual ~StepFollower() = default;

  // All the steps so far, whose pages are below `pages`. They stay in place until catchUp()
  // returns.
  virtual void follow(std::span<const Reference> steps, PageId pages) = 0;
  virtual void catchUp() noexcept = 0;
  // Comes only if those were exactly the steps of this trace. Its pages may have other ids.
  virtual void settle(const TracePtr& trace) = 0;
};

}  // namespace clockhand
