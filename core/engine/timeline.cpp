#include "core/engine/timeline.h"

#include <algorithm>

namespace clockhand {
namespace {

constexpr Position tallySpacing = 1024;

Position defaultSpacing(const Trace& trace, std::uint32_t frames) {
  return std::max<Position>(16'384, 8 * std::min(frames, trace.pageCount()));
}

Timeline::Tally tallyOf(const Counters& counters) {
  return {counters.hits, counters.misses(), counters.level1Hits};
}

}  // namespace

Timeline::Timeline(TracePtr trace, PolicySpec spec, std::uint32_t frames, Progress& progress,
                   Position spacing)
    : trace_(std::move(trace)),
      spec_(std::move(spec)),
      frames_(frames),
      spacing_(spacing ? spacing : defaultSpacing(*trace_, frames)),
      outcomes_(length()) {
  const auto simulator = makeSimulator(spec_, frames_, *trace_);
  for (Position done = 0;;) {
    if (done % spacing_ == 0) checkpoints_.push_back(simulator->checkpoint());
    if (done % tallySpacing == 0) tallies_.push_back(tallyOf(simulator->counters()));
    if (done == length()) break;
    const Position count =
        std::min({spacing_ - done % spacing_, tallySpacing - done % tallySpacing, length() - done});
    simulator->run(trace_->steps().subspan(done, count), std::span(outcomes_).subspan(done, count));
    done += count;
    progress.report(static_cast<double>(done) / length());
  }
  totals_ = simulator->counters();
}

Timeline::Tally Timeline::tallyAt(Position position) const {
  Tally tally = tallies_[position / tallySpacing];
  for (const Outcome outcome : outcomes().first(position).last(position % tallySpacing)) {
    tally.hits += outcome.has(Outcome::hit) ? 1 : 0;
    tally.misses += outcome.has(Outcome::miss) ? 1 : 0;
    tally.level1Hits += outcome.has(Outcome::level1Hit) ? 1 : 0;
  }
  return tally;
}

Playhead::Playhead(TimelinePtr timeline)
    : timeline_(std::move(timeline)),
      simulator_(makeSimulator(timeline_->spec(), timeline_->frames(), timeline_->trace())) {}

void Playhead::seek(Position position) {
  const Position index = position / timeline_->spacing();
  const Position checkpointed = index * timeline_->spacing();
  if (position < position_ || position_ < checkpointed) {
    simulator_->restore(timeline_->checkpoints()[index]);
    position_ = checkpointed;
  }
  simulator_->run(timeline_->trace().steps().subspan(position_, position - position_));
  position_ = position;
}

std::vector<Event> Playhead::advance() {
  return simulator_->step(timeline_->trace().steps()[position_++]);
}

Replay Playhead::replay(Position index) {
  seek(index);
  return {timeline_->trace().steps()[index], simulator_->picture(), advance()};
}

}  // namespace clockhand
