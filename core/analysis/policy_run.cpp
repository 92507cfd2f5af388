#include "core/analysis/policy_run.h"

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

std::vector<std::uint32_t> writeBacksByStep(PolicyRun run, std::span<const Outcome> outcomes) {
  std::vector<std::uint32_t> counts(outcomes.size());
  for (Position step = 0; step < outcomes.size(); ++step) {
    if (!outcomes[step].has(Outcome::writeBack)) continue;
    const std::uint64_t before = run.cache().counters().writeBacks;
    run.runTo(step + 1);
    counts[step] = static_cast<std::uint32_t>(run.cache().counters().writeBacks - before);
  }
  return counts;
}

}  // namespace clockhand
