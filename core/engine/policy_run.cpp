#include "core/engine/policy_run.h"

#include <algorithm>
#include <cassert>
#include <utility>

namespace clockhand {

PolicyRun::PolicyRun(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     Advance advance)
    : trace_(trace), simulator_(makeSimulator(spec, frames, trace)), advance_(std::move(advance)) {}

void PolicyRun::runTo(Position position, std::span<Outcome> outcomes) {
  constexpr Position chunk = 1 << 16;
  assert(position >= done_ && position <= trace_.length());
  assert(outcomes.empty() || outcomes.size() == trace_.length());
  while (done_ < position) {
    const Position count = std::min(chunk - done_ % chunk, position - done_);
    const auto steps = trace_.steps().subspan(done_, count);
    outcomes.empty() ? simulator_->run(steps)
                     : simulator_->run(steps, outcomes.subspan(done_, count));
    done_ += count;
    if (done_ % chunk == 0 || done_ == trace_.length()) {
      advance_(((done_ - 1) % chunk + 1.0) / trace_.length());
    }
  }
}

Counters PolicyRun::finish(std::span<Outcome> outcomes) {
  runTo(trace_.length(), outcomes);
  return simulator_->counters();
}

}  // namespace clockhand
