#pragma once

#include <future>
#include <mutex>
#include <optional>

#include "core/engine/simulator.h"
#include "core/trace/step_follower.h"

namespace clockhand {

// A run that another core starts while its trace is still being read. It is a guess at what will
// be asked for: where the guess is wrong, or the policy needs the whole trace, it has no result.
class EarlyRun final : public StepFollower {
 public:
  EarlyRun(PolicySpec spec, std::uint32_t frames) : spec_(std::move(spec)), frames_(frames) {}

  void follow(std::span<const Reference> steps, PageId pages) override;
  void catchUp() noexcept override;
  void settle(const TracePtr& trace) override { trace_ = trace; }

  // What runPolicy() would return, if that is what has been run.
  std::optional<Counters> countersFor(const Trace& trace, const PolicySpec& spec,
                                      std::uint32_t frames) const;

 private:
  void runAvailable() noexcept;

  PolicySpec spec_;
  std::uint32_t frames_;
  TracePtr trace_;

  std::mutex mutex_;  // Guards steps_ and pages_.
  std::span<const Reference> steps_;
  PageId pages_ = 0;

  // Only the thread that is in runAvailable() uses these.
  std::unique_ptr<Simulator> cache_;
  std::size_t done_ = 0;
  bool failed_ = false;

  std::future<void> running_;
};

}  // namespace clockhand
