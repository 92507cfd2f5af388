#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/analysis/chart_kinds.h"
#include "core/analysis/miss_comparison.h"
#include "core/analysis/page_map.h"
#include "core/analysis/reuse.h"
#include "core/analysis/size_curve.h"
#include "core/analysis/time_curve.h"
#include "core/analysis/trace_shape.h"
#include "core/engine/hierarchy.h"
#include "core/engine/policy_spec.h"
#include "core/trace/read_trace.h"

namespace clockhand {

struct NamedTrace {
  std::string name;  // Empty for typed references.
  TracePtr trace;
  ReadOptions options;
  std::shared_ptr<const StackCounts> lru;  // LRU at every size, if that was counted while reading.

  bool operator==(const NamedTrace&) const = default;
};

// A study is the experiment behind one chart: which policies to run, on which traces and at which
// sizes. Settings that the kind of chart lacks are left at their defaults.
struct Study {
  ChartKind kind = ChartKind::size;
  std::vector<NamedTrace> traces;  // At least one.
  std::vector<PolicySpec> policies;
  // The current size. Only a kind with `sizes` can do without.
  std::optional<std::uint32_t> frames;
  bool marked = true;                // Whether the chart shows where that size is.
  bool ceiling = true;               // Whether it also limits a cache of variable size.
  std::vector<std::uint32_t> sizes;  // Left empty, they suit the traces.
  bool logarithmic = false;          // The x axis.
  YAxis yAxis = YAxis::automatic;
  MetricKind quantity = MetricKind::hitRatio;
  Position window = 0;  // 0 suits the traces.
  // The causes are the textbook's: cold, capacity and conflict.
  bool threeCs = false;
  // Which of the sizes that suit the traces are run. Sizes that were asked for always are.
  enum class Detail : std::uint8_t {
    table,    // All.
    screen,   // A set-associative cache only where its number of sets is a power of two.
    picture,  // For an image file: as `screen`, and on a long trace only where a line bends.
  };
  Detail detail = Detail::table;
  // The part of the x axis in which more detail is wanted.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> focus;

  const ChartKindInfo& info() const { return infoOf(kind); }
  const Metric& metric() const { return metricOf(quantity); }
  const Trace& firstTrace() const { return *traces.front().trace; }
  // All of its policies share one hierarchy.
  const Hierarchy& hierarchy() const;
  // Whether this policy is run with many values of variedOption(), in place of many sizes.
  bool varies(const PolicySpec& spec) const {
    return kind == ChartKind::resident && spec.info().variableSize;
  }
  // Whether this policy is run with no limit on its frames.
  bool unlimited(const PolicySpec& spec) const;
  // What the policy is run with, to get its result at this size.
  std::uint32_t framesOf(const PolicySpec& spec, std::uint32_t size) const;

  bool operator==(const Study&) const = default;
};

// parseSizes(), but also a UsageError for more sizes than a chart takes.
std::vector<std::uint32_t> parseChartSizes(std::string_view text);

// The whole cache, and for the hit ratio also its levels or its TLB.
std::vector<Level> levelsOf(const PolicySpec& spec, const Study& study);
// The references that reach a level and its hits. Nothing for a level that none reach.
std::optional<Counters> countersOf(const Counters& counters, Level level);

// The option that decides how large a cache of variable size grows, and the policy with another
// value for it.
const OptionInfo& variedOption(const PolicySpec& spec);
PolicySpec variedTo(PolicySpec spec, std::uint64_t value);
// The value that the policy itself gives that option.
std::uint32_t variedValue(const PolicySpec& spec);
double meanResident(const Counters& counters);
// The size of the fixed cache with which it is compared: the mean, rounded up.
std::uint32_t matchingFrames(const Counters& counters);

// What has been measured of a study.
struct StudyResult {
  struct Run {
    std::size_t trace = 0;
    std::size_t policy = 0;
    SizeCurve bySize;
    SizeCurve byOption;  // In place of bySize, where the study varies the policy's option.
    // The sizes that the search for anomalies has run; may be null.
    std::shared_ptr<const SizeCurve> everySize;
    std::vector<TimeCurve> overTime;  // The whole cache's, then those of two levels.
    std::string problem;              // Why some or all sizes could not be run.
    bool leftOut = false;             // No size could be run.

    // Has no points until it is measured.
    const TimeCurve& along(Level level) const;
  };

  // Of two policies on the first trace.
  struct Comparison {
    PolicySpec loser;
    PolicySpec rival;
    std::uint32_t frames = 0;
    std::uint64_t loserMisses = 0;
    MissComparison counts;
    std::optional<TypicalEviction> typical;  // If the loser has more misses.
  };

  Study study;
  bool planned = false;  // Until then, all that follows is empty.
  bool finished = false;
  // The x values at which the chart has points: cache sizes, or positions in the
  // trace. They ascend.
  std::vector<std::uint32_t> xValues;
  std::uint32_t lastInteresting = 0;  // The greatest lastInterestingSize(), if it was needed.
  Position window = 0;
  std::vector<Run> runs;  // By trace, then by policy.

  // Of the first trace. Each is there once it is measured, if the kind needs it.
  std::optional<TraceShape> shape;
  std::optional<Comparison> comparison;
  std::shared_ptr<const PageMap> map;
  std::shared_ptr<const StackDistances> distances;
  std::optional<WorkingSetCurve> workingSet;
  SizeCurve optimal;

  const PolicySpec& policyOf(const Run& run) const { return study.policies[run.policy]; }
  const Trace& traceOf(const Run& run) const { return *study.traces[run.trace].trace; }
  // Nothing until it is measured.
  std::optional<MissBreakdown> causesOf(const Run& run, std::uint32_t frames) const;
  // These two need the distances.
  bool distancesAreLogarithmic() const;
  std::vector<StackDistances::Bin> distanceBins() const;
};

}  // namespace clockhand
