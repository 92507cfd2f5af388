#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/chain.h"
#include "core/engine/simulator.h"

namespace clockhand {

// A page's times in the starting table. Each is empty if the table has none, or once the page has
// been loaded or used again.
struct TableTimes {
  std::string_view loaded;
  std::string_view used;
};

// A timeline is one policy's finished run over a trace: an outcome for each step, and checkpoints
// from which a Playhead reaches any position quickly. Immutable, so threads can share it.
class Timeline {
 public:
  // Throws a UsageError if the options do not fit, and Cancelled. Checkpoints are `spacing` steps
  // apart; 0 picks a spacing at which they take a few bytes for each step.
  Timeline(TracePtr trace, PolicySpec spec, std::uint32_t frames, Progress& progress,
           Position spacing = 0);

  const Trace& trace() const { return *trace_; }
  // The result of PolicySpec::boundTo().
  const PolicySpec& spec() const { return spec_; }
  // As asked for, so it may be unlimitedFrames.
  std::uint32_t frames() const { return frames_; }
  // The frames in its pictures: the same, or with no ceiling as many as the run ever needs.
  std::uint32_t frameCount() const { return frameCount_; }
  Position length() const { return trace_->length(); }

  std::span<const Outcome> outcomes() const { return outcomes_; }
  const Counters& totals() const { return totals_; }
  ChainCounters chainTotals() const;

  // The run of the TLB or of the next level, on the trace that this run sends it; null for neither.
  const std::shared_ptr<const Timeline>& downstream() const { return downstream_; }
  // The position in downstream() when this run is at `position`.
  Position downstreamPosition(Position position) const;

  // How many of the first `position` steps are hits or misses.
  struct Tally {
    std::uint64_t hits = 0;
    std::uint64_t misses = 0;
  };
  Tally tallyAt(Position position) const;
  // The same for each array of the trace's program; empty without one.
  std::vector<Tally> arrayTalliesAt(Position position) const;

  // Before the step at `index`.
  TableTimes tableTimes(PageId page, Position index) const;

  // Checkpoint i holds the state at position i * spacing().
  std::span<const Checkpoint> checkpoints() const { return checkpoints_; }
  Position spacing() const { return spacing_; }

 private:
  void followTablePages();
  void markOutcomesOfChain();
  void addToArrays(std::vector<Tally>& tallies, Position begin, Position end) const;

  TracePtr trace_;
  PolicySpec spec_;
  std::uint32_t frames_;
  std::uint32_t frameCount_;
  Position spacing_;
  std::vector<Outcome> outcomes_;
  std::vector<Checkpoint> checkpoints_;
  std::vector<Tally> tallies_;
  std::vector<std::vector<Tally>> arrayTallies_;  // At each of the program's recorded states.
  Counters totals_;
  std::shared_ptr<const Timeline> downstream_;
  std::vector<Position> origins_;    // By step of downstream_: the step that sent it.
  std::vector<Position> firstUses_;  // Both by page of the starting table.
  std::vector<Position> firstMisses_;
};

using TimelinePtr = std::shared_ptr<const Timeline>;

// A replay is one step that has been run again to record it: the picture before it, and its events.
struct Replay {
  Reference step{Op::sync};
  Picture before;
  std::vector<Event> events;
  Position index = 0;
  TableTimes victimTimes;
  const Timeline* timeline = nullptr;
  // The requests that it sends to the TLB or the next level, in order; at most the last dozen.
  std::vector<Replay> sent;
  std::vector<TimePart> time;  // Of this step, if there are times.
};

// A playhead is a cursor on a timeline, with the cache's state at its position. To go back, it
// restores a checkpoint and runs forward.
class Playhead {
 public:
  explicit Playhead(TimelinePtr timeline);

  const Timeline& timeline() const { return *timeline_; }
  Position position() const { return position_; }
  const Simulator& cache() const { return *simulator_; }

  // The playhead of Timeline::downstream(), at the matching position; null for none.
  Playhead* downstream();
  ChainCounters chainCounters();

  // `position` is at most the length.
  void seek(Position position);
  // Runs the next step, which must exist.
  std::vector<Event> advance();
  // Runs the step at `index`, and so ends at position index + 1.
  Replay replay(Position index);
  // The same for the next step, for a caller that has the picture before it already.
  Replay replayNext(Picture before, bool withSent = true);

 private:
  TimelinePtr timeline_;
  std::unique_ptr<Simulator> simulator_;
  Position position_ = 0;
  std::unique_ptr<Playhead> downstream_;
};

}  // namespace clockhand
