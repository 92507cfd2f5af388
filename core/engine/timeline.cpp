#include "core/engine/timeline.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/policy_run.h"
#include "core/engine/traffic.h"
#include "core/trace/program/machine.h"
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

// The frames to draw. For unlimitedFrames it is the most that the run ever uses, which as a ceiling
// gives the same run.
std::uint32_t picturedFrames(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                             const Progress& progress) {
  if (const auto reason = spec.whyInvalid(frames, trace)) throw UsageError(*reason);
  if (spec.ways() && (frames > mostFramesInSets || spec.setsIn(frames) > mostPicturedSets)) {
    throw UsageError(fmt::format(
        "A cache with sets can be shown step by step up to {} sets and {} frames. 'clockhand run' "
        "counts a larger one.",
        grouped(mostPicturedSets), grouped(mostFramesInSets)));
  }
  if (frames != unlimitedFrames) return frames;
  PolicyRun run(trace, spec, frames, [&](double) { progress.stopIfCancelled(); });
  run.finish();
  return std::max({run.cache().framesReached(), trace.startRows(), 1U});
}

Timeline::Tally tallyOf(const Counters& counters) {
  return {counters.hits, counters.misses()};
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
  spec_ = spec_.boundTo(*trace_, frameCount_);
  const Hierarchy& hierarchy = spec_.hierarchy();
  RunLog log;
  const auto simulator =
      makeSimulator(spec_, frameCount_, *trace_, hierarchy.hasChain() ? &log : nullptr);
  std::optional<Traffic> traffic;
  if (hierarchy.hasChain()) traffic.emplace(*trace_, spec_, log, true);
  for (Position done = 0;;) {
    if (done % spacing_ == 0) checkpoints_.push_back(simulator->checkpoint());
    if (done % tallySpacing == 0) tallies_.push_back(tallyOf(simulator->counters()));
    if (done == length()) break;
    const Position count =
        std::min({spacing_ - done % spacing_, tallySpacing - done % tallySpacing, length() - done});
    const auto steps = trace_->steps().subspan(done, count);
    const auto outcomes = std::span(outcomes_).subspan(done, count);
    log.departures.clear();
    simulator->run(steps, outcomes, traffic ? &log.departures : nullptr);
    if (traffic) traffic->add(steps, outcomes, log.departures);
    done += count;
    progress.report(static_cast<double>(done) / length());
  }
  totals_ = simulator->counters();
  if (trace_->start()) followTablePages();
  if (const c::Recording* recording = trace_->recording()) {
    arrayTallies_.emplace_back(recording->program.arrays.size());
    for (std::uint64_t end = recording->spacing; end <= length(); end += recording->spacing) {
      progress.stopIfCancelled();
      arrayTallies_.push_back(arrayTallies_.back());
      addToArrays(arrayTallies_.back(), static_cast<Position>(end - recording->spacing),
                  static_cast<Position>(end));
    }
  }
  if (!traffic) return;
  const CacheLevel other = hierarchy.tlb ? hierarchy.tlbLevel() : hierarchy.nextLevel();
  downstream_ =
      std::make_shared<Timeline>(traffic->finish(), other.spec, other.frames, progress, spacing);
  origins_ = traffic->takeOrigins();
  markOutcomesOfChain();
}

void Timeline::addToArrays(std::vector<Tally>& tallies, Position begin, Position end) const {
  const std::vector<c::Site>& sites = trace_->recording()->program.sites;
  trace_->recording()->replay(begin, end, [&](std::uint64_t index, const c::Access& access) {
    Tally& tally = tallies[sites[access.site].array];
    const bool hit = outcomes_[static_cast<Position>(index)].has(Outcome::hit);
    tally.hits += hit ? 1 : 0;
    tally.misses += hit ? 0 : 1;
  });
}

std::vector<Timeline::Tally> Timeline::arrayTalliesAt(Position position) const {
  if (arrayTallies_.empty()) return {};
  const auto spacing = static_cast<Position>(trace_->recording()->spacing);
  std::vector<Tally> tallies = arrayTallies_[position / spacing];
  addToArrays(tallies, position / spacing * spacing, position);
  return tallies;
}

void Timeline::markOutcomesOfChain() {
  const bool hasTlb = spec_.hierarchy().tlb.has_value();
  for (Outcome& outcome : outcomes_) {
    if (!hasTlb && outcome.has(Outcome::hit)) outcome.setHitLevel(1);
  }
  for (Position at = 0; at < origins_.size(); ++at) {
    Outcome& outcome = outcomes_[origins_[at]];
    const Outcome there = downstream_->outcomes()[at];
    if (hasTlb) {
      if (there.has(Outcome::hit)) outcome.add(Outcome::tlbHit);
      continue;
    }
    // A miss may send several requests for its own page. Only the first is the look-up.
    const PageId page = trace_->steps()[origins_[at]].page();
    const auto isForPage = [&](Position request) {
      return origins_[request] == origins_[at] &&
             downstream_->trace().steps()[request].page() == page;
    };
    if (!outcome.has(Outcome::miss) || !isForPage(at) || (at > 0 && isForPage(at - 1))) continue;
    const int level = downstream_->downstream() ? there.hitLevel()
                      : there.has(Outcome::hit) ? 1
                                                : 0;
    if (level > 0) outcome.setHitLevel(level + 1);
  }
}

ChainCounters Timeline::chainTotals() const {
  return chained(spec_, totals_, downstream_ ? downstream_->chainTotals() : ChainCounters());
}

Position Timeline::downstreamPosition(Position position) const {
  return static_cast<Position>(std::ranges::lower_bound(origins_, position) - origins_.begin());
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
  }
  return tally;
}

Playhead::Playhead(TimelinePtr timeline)
    : timeline_(std::move(timeline)),
      simulator_(makeSimulator(timeline_->spec(), timeline_->frameCount(), timeline_->trace())) {}

Playhead* Playhead::downstream() {
  if (!timeline_->downstream()) return nullptr;
  if (!downstream_) downstream_ = std::make_unique<Playhead>(timeline_->downstream());
  downstream_->seek(timeline_->downstreamPosition(position_));
  return downstream_.get();
}

ChainCounters Playhead::chainCounters() {
  return chained(timeline_->spec(), simulator_->counters(),
                 downstream() ? downstream_->chainCounters() : ChainCounters());
}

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

Replay Playhead::replayNext(Picture before, bool withSent) {
  constexpr Position mostSent = 12;
  const Position index = position_;
  const std::optional<Times>& times = timeline_->spec().hierarchy().times;
  const ChainCounters counted = times ? chainCounters() : ChainCounters();
  Playhead* other = withSent ? downstream() : nullptr;
  Replay replay{timeline_->trace().steps()[index], std::move(before), advance(), index};
  replay.timeline = timeline_.get();
  if (other) {
    const Position end = timeline_->downstreamPosition(position_);
    for (Position at = std::max(other->position(), end - std::min(end, mostSent)); at < end; ++at)
      replay.sent.push_back(other->replay(at));
  }
  if (times) replay.time = timeParts(*times, chainCounters().since(counted));
  if (const Event* victim = findEvent(replay.events, Event::Kind::victim)) {
    replay.victimTimes = timeline_->tableTimes(victim->page, index);
  }
  return replay;
}

}  // namespace clockhand
