#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/analysis/chart_kinds.h"
#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/engine/policy_run.h"
#include "core/trace/trace.h"

namespace clockhand {

// Which hit ratio: the whole cache's (HR), or that of one of its own two levels (HR1, HR2). For a
// cache with a TLB or a next level, `second` is that TLB or level.
enum class Level { whole, first, second };

// A count or a ratio after `position` steps.
struct TimePoint {
  Position position = 0;
  std::uint32_t count = 0;
  // The references of a ratio, and 1 for a plain count. Where it would be 0 there is no point.
  std::uint32_t outOf = 0;

  double value() const { return 1.0 * count / outOf; }
  bool operator==(const TimePoint&) const = default;
};

// All curves have a point at each of the ascending `xValues` and at the end. Between two of those
// they keep only the lowest and the highest point, so no peak is lost however long the trace is.
using TimePoints = std::vector<TimePoint>;

struct TimeCurve {
  Level level = Level::whole;
  TimePoints cumulative;  // Over all steps so far.
  TimePoints moving;      // Over the latest `window` steps, or all if there are fewer.
};

// A round window that shows a trace's phases without its noise.
Position defaultWindow(Position length);
// A round window in which the working set can outgrow the cache.
Position defaultWorkingSetWindow(Position length, std::uint32_t frames);

// What each step of a run did.
struct RunRecord {
  std::vector<Outcome> outcomes;
  std::vector<std::uint32_t> writeBacks;  // Needed only for a curve of them.
};

// How many pages each step writes back. `run` is at its start, and gave the `outcomes` before.
std::vector<std::uint32_t> writeBacksByStep(PolicyRun run, std::span<const Outcome> outcomes);

TimeCurve timeCurveOf(const RunRecord& record, MetricKind quantity, Level level, Position window,
                      std::span<const Position> xValues, const Progress& progress);

// The different pages among the latest `window` references, or all if there are fewer. Syncs,
// flushes and the preload play no part.
struct WorkingSetCurve {
  TimePoints sizes;
  TimePoint largest;            // The first time that it is at its largest.
  std::uint64_t sum = 0;        // Of its size after each reference.
  std::uint64_t overflows = 0;  // The references after which it is larger than the cache.
};

WorkingSetCurve workingSetOf(const Trace& trace, Position window, std::uint32_t frames,
                             std::span<const Position> xValues, const Progress& progress);

// Null if the curve has no point there.
const TimePoint* pointAt(std::span<const TimePoint> points, Position position);

}  // namespace clockhand
