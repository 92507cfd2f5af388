#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/engine/fast_paths.h"
#include "core/policy/parts/stack_counts.h"
#include "core/trace/step_follower.h"

namespace clockhand {

// Every counter of LRU at each of the ascending `sizes`, from one pass over the trace.
std::vector<Counters> lruAtAllSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                    Progress& progress);

// The same pass, which can then be asked for any sizes.
StackCounts lruCountsOf(const Trace& trace, const Progress& progress);

class LruStack;

// The same pass over a trace that is still being read.
class EarlyLruCounts final : public StepFollower {
 public:
  EarlyLruCounts();
  ~EarlyLruCounts() override;

  // Ends its use. Null unless it has followed this trace.
  std::shared_ptr<const StackCounts> takeCountsOf(const Trace& trace);

 private:
  bool wants(PageId pages) const override;
  void consume(std::span<const Reference> steps, PageId pages) override;

  std::unique_ptr<LruStack> stack_;
};

FastPaths lruFastPaths(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
