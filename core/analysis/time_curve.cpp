#include "core/analysis/time_curve.h"

#include <algorithm>

#include "core/analysis/ticks.h"

namespace clockhand {
namespace {

constexpr double mostStops = 500;

// What one step adds to a level's hits and references.
TimePoint shareOf(Outcome outcome, Level level) {
  const bool reference = outcome.has(Outcome::hit) || outcome.has(Outcome::miss);
  const bool first = outcome.has(Outcome::level1Hit);
  if (level == Level::second) return {0, outcome.has(Outcome::hit) && !first, reference && !first};
  return {0, level == Level::first ? first : outcome.has(Outcome::hit), reference};
}

bool lower(const TimePoint& a, const TimePoint& b) {
  return std::uint64_t{a.hits} * b.references < std::uint64_t{b.hits} * a.references;
}

// The lowest and the highest point of a stretch.
class Extremes {
 public:
  void see(const TimePoint& point) {
    if (point.references == 0) return;
    if (low_.references == 0) low_ = high_ = point;
    if (lower(point, low_)) low_ = point;
    if (lower(high_, point)) high_ = point;
  }

  // Appends them in the order of time, and then the stretch's last point.
  void appendTo(std::vector<TimePoint>& points, const TimePoint& last) const {
    const auto [early, late] = std::ranges::minmax(low_, high_, {}, &TimePoint::position);
    for (const TimePoint& point : {early, late, last}) {
      if (point.references > 0 && (points.empty() || points.back().position < point.position)) {
        points.push_back(point);
      }
    }
  }

 private:
  TimePoint low_;
  TimePoint high_;
};

}  // namespace

Position defaultWindow(Position length) {
  return static_cast<Position>(roundStep(std::max(length / 50.0, length < 10 ? 2.0 : 5.0)));
}

std::vector<Position> positionsBetween(Position first, Position last) {
  const auto stride =
      static_cast<std::uint64_t>(roundStep(std::max(1.0, (last - first) / mostStops)));
  std::vector<Position> positions{first};
  for (std::uint64_t position = (first / stride + 1) * stride; position < last;
       position += stride) {
    positions.push_back(static_cast<Position>(position));
  }
  if (last > first) positions.push_back(last);
  return positions;
}

TimeCurve timeCurveOf(std::span<const Outcome> outcomes, Level level, Position window,
                      std::span<const Position> stops, const Progress& progress) {
  TimeCurve curve{.level = level};
  TimePoint total;
  TimePoint recent;
  for (std::size_t stop = 0; total.position < outcomes.size(); ++stop) {
    progress.stopIfCancelled();
    const std::size_t end =
        stop < stops.size() ? std::min<std::size_t>(stops[stop], outcomes.size()) : outcomes.size();
    Extremes ofTotal;
    Extremes ofRecent;
    for (Position step = total.position; step < end; ++step) {
      const TimePoint in = shareOf(outcomes[step], level);
      const TimePoint out = step >= window ? shareOf(outcomes[step - window], level) : TimePoint{};
      total = {step + 1, total.hits + in.hits, total.references + in.references};
      recent = {step + 1, recent.hits + in.hits - out.hits,
                recent.references + in.references - out.references};
      ofTotal.see(total);
      ofRecent.see(recent);
    }
    ofTotal.appendTo(curve.cumulative, total);
    ofRecent.appendTo(curve.moving, recent);
  }
  return curve;
}

const TimePoint* pointAt(std::span<const TimePoint> points, Position position) {
  const auto found = std::ranges::lower_bound(points, position, {}, &TimePoint::position);
  return found != points.end() && found->position == position ? &*found : nullptr;
}

}  // namespace clockhand
