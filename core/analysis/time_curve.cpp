#include "core/analysis/time_curve.h"

#include <algorithm>

#include "core/analysis/ticks.h"

namespace clockhand {
namespace {

// What one step adds to the count and to the references.
TimePoint shareOf(const RunRecord& record, Position step, MetricKind quantity, Level level) {
  const Outcome outcome = record.outcomes[step];
  const bool reference = outcome.has(Outcome::hit) || outcome.has(Outcome::miss);
  if (quantity == MetricKind::writeBacks) return {0, record.writeBacks[step], reference};
  if (quantity != MetricKind::hitRatio) return {0, outcome.has(Outcome::miss), reference};
  const bool first = outcome.hitLevel() == 1;
  if (level == Level::second) return {0, outcome.has(Outcome::hit) && !first, reference && !first};
  return {0, level == Level::first ? first : outcome.has(Outcome::hit), reference};
}

bool lower(const TimePoint& a, const TimePoint& b) {
  return std::uint64_t{a.count} * b.outOf < std::uint64_t{b.count} * a.outOf;
}

// Calls `run(from, to)` for each stretch of steps that ends at an x value or at `length`.
void forStretches(Position length, std::span<const Position> xValues, const Progress& progress,
                  const auto& run) {
  Position from = 0;
  for (std::size_t stop = 0; from < length; ++stop) {
    progress.stopIfCancelled();
    const Position to = stop < xValues.size() ? std::min(xValues[stop], length) : length;
    run(from, to);
    from = to;
  }
}

// The lowest and the highest point of a stretch.
class Extremes {
 public:
  void see(const TimePoint& point) {
    if (point.outOf == 0) return;
    if (low_.outOf == 0) low_ = high_ = point;
    if (lower(point, low_)) low_ = point;
    if (lower(high_, point)) high_ = point;
  }

  // Appends them in the order of time, and then the stretch's last point.
  void appendTo(TimePoints& points, const TimePoint& last) const {
    const auto [early, late] = std::ranges::minmax(low_, high_, {}, &TimePoint::position);
    for (const TimePoint& point : {early, late, last}) {
      if (point.outOf > 0 && (points.empty() || points.back().position < point.position)) {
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

Position defaultWorkingSetWindow(Position length, std::uint32_t frames) {
  const double wanted = std::max(length / 100.0, 4.0 * frames);
  const double most = std::max(length / 4.0, std::min(frames + 1.0, length / 2.0));
  return static_cast<Position>(roundStep(std::max(std::min(wanted, most), 2.0)));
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

TimeCurve timeCurveOf(const RunRecord& record, MetricKind quantity, Level level, Position window,
                      std::span<const Position> xValues, const Progress& progress) {
  const bool ratio = metricOf(quantity).isRatio;
  const auto shown = [ratio](const TimePoint& sum) {
    return TimePoint{sum.position, sum.count, ratio ? sum.outOf : 1};
  };
  TimeCurve curve{.level = level};
  TimePoint total;
  TimePoint recent;
  const auto length = static_cast<Position>(record.outcomes.size());
  forStretches(length, xValues, progress, [&](Position from, Position to) {
    Extremes ofTotal;
    Extremes ofRecent;
    for (Position step = from; step < to; ++step) {
      const TimePoint in = shareOf(record, step, quantity, level);
      const TimePoint out =
          step >= window ? shareOf(record, step - window, quantity, level) : TimePoint{};
      total = {step + 1, total.count + in.count, total.outOf + in.outOf};
      recent = {step + 1, recent.count + in.count - out.count, recent.outOf + in.outOf - out.outOf};
      ofTotal.see(shown(total));
      ofRecent.see(shown(recent));
    }
    ofTotal.appendTo(curve.cumulative, shown(total));
    ofRecent.appendTo(curve.moving, shown(recent));
  });
  return curve;
}

WorkingSetCurve workingSetOf(const Trace& trace, Position window, std::uint32_t frames,
                             std::span<const Position> xValues, const Progress& progress) {
  const std::span<const Reference> steps = trace.steps();
  WorkingSetCurve set;
  std::vector<std::uint32_t> uses(trace.pageCount());  // In the window.
  std::uint32_t size = 0;
  Position references = 0;
  Position oldest = 0;  // The step at which the window starts.
  const auto take = [&](Position step) {
    size += uses[steps[step].page()]++ == 0 ? 1 : 0;
    if (++references > window) {
      while (!steps[oldest].hasPage()) ++oldest;
      size -= --uses[steps[oldest++].page()] == 0 ? 1 : 0;
    }
    set.sum += size;
    set.overflows += size > frames ? 1 : 0;
    if (size > set.largest.count) set.largest = {step + 1, size, 1};
  };
  forStretches(trace.length(), xValues, progress, [&](Position from, Position to) {
    Extremes extremes;
    for (Position step = from; step < to; ++step) {
      if (steps[step].hasPage()) take(step);
      extremes.see({step + 1, size, 1});
    }
    extremes.appendTo(set.sizes, {to, size, 1});
  });
  return set;
}

const TimePoint* pointAt(std::span<const TimePoint> points, Position position) {
  const auto found = std::ranges::lower_bound(points, position, {}, &TimePoint::position);
  return found != points.end() && found->position == position ? &*found : nullptr;
}

}  // namespace clockhand
