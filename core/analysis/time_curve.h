#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/base/progress.h"
#include "core/engine/counters.h"
#include "core/trace/trace.h"

namespace clockhand {

// Whose hit ratio: the whole cache's (HR), or that of one of two levels (HR1, HR2).
enum class Level { whole, first, second };

// A hit ratio after `position` steps.
struct TimePoint {
  Position position = 0;
  std::uint32_t hits = 0;
  std::uint32_t references = 0;  // Above 0: where no reference counts there is no point.

  double ratio() const { return 1.0 * hits / references; }
  bool operator==(const TimePoint&) const = default;
};

struct TimeCurve {
  Level level = Level::whole;
  std::vector<TimePoint> cumulative;  // Over all steps so far.
  std::vector<TimePoint> moving;      // Over the latest `window` steps, or all if there are fewer.
};

// A round window that shows a trace's phases without its noise.
Position defaultWindow(Position length);

// Round positions in ascending order, `first` and `last` among them: all of a short range, and at
// most about 500 of a long one.
std::vector<Position> positionsBetween(Position first, Position last);

// The curves have a point at each of the ascending `stops` and at the end. Between two of those
// they keep only the lowest and the highest point, so no peak is lost however long the trace is.
TimeCurve timeCurveOf(std::span<const Outcome> outcomes, Level level, Position window,
                      std::span<const Position> stops, const Progress& progress);

// Null if the curve has no point there.
const TimePoint* pointAt(std::span<const TimePoint> points, Position position);

}  // namespace clockhand
