#include "core/engine/timeline.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/policy_run.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

constexpr Position tallySpacing = 1024;

// A picture has every set and every frame of a set, filled or not.
constexpr std::uint32_t mostPicturedSets = 1 << 16;
constexpr std::uint32_t mostFramesInSets = 1 << 20;

// A checkpoint takes room for each frame, and more for each set.
Position defaultSpacing(const Trace& trace, const PolicySpec& spec, std::uint32_t frames) {
  return std::max<Position>(
      {16'384, 8 * std::min(frames, trace.pageCount()), 12 * spec.setsIn(frames)});
}

// With a ceiling that it reaches but never presses on, a run is the same as with none.
std::uint32_t picturedFrames(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                             const Progress& progress) {
  if (const auto reason = spec.misfit(frames, trace)) throw UsageError(*reason);
  if (spec.ways() && (frames > mostFramesInSets || spec.setsIn(frames) > mostPicturedSets)) {
    throw UsageError(fmt::format(
        "A cache with sets can be shown step by step up to {} sets and {} frames. 'clockhand run' "
        "counts a larger one.",
        grouped(mostPicturedSets), grouped(mostFramesInSets)));
  }
  if (frames != noCeiling) return frames;
  PolicyRun run(trace, spec, frames, [&](double) { progress.stopIfCancelled(); });
  run.finish();
  return std::max({run.cache().framesReached(), trace.startRows(), 1U});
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
      frameCount_(picturedFrames(*trace_, spec_, frames, progress)),
      spacing_(spacing ? spacing : defaultSpacing(*trace_, spec_, frameCount_)),
      outcomes_(length()) {
  const auto simulator = makeSimulator(spec_, frameCount_, *trace_);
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
  if (trace_->start()) followTablePages();
}

void Timeline::followTablePages() {
  firstUses_.assign(trace_->preload().size(), never);
  firstMisses_ = firstUses_;
  for (Position index = length(); index-- > 0;) {
    const Reference step = trace_->steps()[index];
    if (!step.hasPage() || step.page() >= firstUses_.size()) continue;
    firstUses_[step.page()] = index;
    if (outcomes_[index].has(Outcome::miss)) firstMisses_[step.page()] = index;
  }
}

TableTimes Timeline::tableTimes(PageId page, Position index) const {
  TableTimes times;
  if (page >= firstUses_.size()) return times;
  const StartRow& row = trace_->start()->rowOf(page);
  if (index <= firstMisses_[page]) times.loaded = row.loaded;
  if (index <= firstUses_[page]) times.used = row.used;
  return times;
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
      simulator_(makeSimulator(timeline_->spec(), timeline_->frameCount(), timeline_->trace())) {}

void Playhead::seek(Position position) {
  assert(position <= timeline_->length());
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
  assert(position_ < timeline_->length());
  return simulator_->step(timeline_->trace().steps()[position_++]);
}

Replay Playhead::replay(Position index) {
  seek(index);
  return replayNext(simulator_->picture());
}

Replay Playhead::replayNext(Picture before) {
  const Position index = position_;
  Replay replay{timeline_->trace().steps()[index], std::move(before), advance(), index};
  if (const Event* victim = findEvent(replay.events, Event::Kind::victim)) {
    replay.victimTimes = timeline_->tableTimes(victim->page, index);
  }
  return replay;
}

}  // namespace clockhand
