#include "core/engine/early_run.h"

namespace clockhand {

// Sets need the pages' numbers, which are not known yet. And frames take memory, so the run starts
// only once there are enough pages to fill them.
bool EarlyRun::wants(PageId pages) const {
  return !spec_.ways() && pages >= frames_;
}

void EarlyRun::consume(std::span<const Reference> steps, PageId pages) {
  if (!cache_) cache_ = makeSimulator(spec_, frames_, pages);
  cache_->raisePageCount(pages);
  cache_->run(steps);
}

std::optional<Counters> EarlyRun::countersFor(const Trace& trace, const PolicySpec& spec,
                                              std::uint32_t frames) const {
  if (!hasConsumed(trace) || spec != spec_ || frames != frames_) return std::nullopt;
  return cache_->counters();
}

}  // namespace clockhand
