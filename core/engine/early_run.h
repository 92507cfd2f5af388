#pragma once

#include <optional>

#include "core/engine/simulator.h"
#include "core/trace/step_follower.h"

namespace clockhand {

// A run that starts while its trace is still being read. It has no result if the policy needs the
// whole trace.
class EarlyRun final : public StepFollower {
 public:
  EarlyRun(PolicySpec spec, std::uint32_t frames) : spec_(std::move(spec)), frames_(frames) {}

  // What runPolicy() would return, if that is what has been run.
  std::optional<Counters> countersFor(const Trace& trace, const PolicySpec& spec,
                                      std::uint32_t frames) const;

 private:
  bool wants(PageId pages) const override;
  void consume(std::span<const Reference> steps, PageId pages) override;

  PolicySpec spec_;
  std::uint32_t frames_;
  std::unique_ptr<Simulator> cache_;
};

}  // namespace clockhand
