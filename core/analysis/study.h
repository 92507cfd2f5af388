#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/analysis/size_curve.h"
#include "core/analysis/time_curve.h"
#include "core/engine/policy_spec.h"
#include "core/trace/read_trace.h"

namespace clockhand {

struct NamedTrace {
  std::string name;  // Empty for typed references.
  TracePtr trace;
  ReadOptions options;

  bool operator==(const NamedTrace&) const = default;
};

// What a chart needs measured: each policy on each trace.
struct Study {
  enum class Kind { size, time, bars };

  Kind kind = Kind::size;
  std::vector<NamedTrace> traces;  // At least one.
  std::vector<PolicySpec> policies;
  std::optional<std::uint32_t> frames;  // The current size. Only Kind::size can do without.
  std::vector<std::uint32_t> sizes;     // Left empty, they suit the traces.
  bool logarithmic = false;             // How to spread such sizes.
  Position window = 0;                  // Of the moving hit ratio; 0 suits the traces.
  // Sizes or positions between which more detail is wanted.
  std::optional<std::pair<std::uint32_t, std::uint32_t>> focus;

  bool operator==(const Study&) const = default;
};

// parseSizes(), but also a UsageError for more sizes than a chart takes.
std::vector<std::uint32_t> parseChartSizes(std::string_view text);

// The whole cache, and then its levels if it has two.
std::vector<Level> levelsOf(const PolicySpec& spec);

// What has been measured of a study.
struct Findings {
  struct Run {
    std::size_t trace = 0;
    std::size_t policy = 0;
    SizeCurve bySize;                 // Unless the kind is time.
    std::vector<TimeCurve> overTime;  // The whole cache's, then those of two levels.
    std::string problem;              // Why some or all sizes could not be run.

    bool empty() const { return bySize.empty() && overTime.empty(); }
    // Has no points until it is measured.
    const TimeCurve& along(Level level) const;
  };

  Study study;
  std::vector<std::uint32_t> stops;   // The sizes or the positions, ascending.
  std::uint32_t lastInteresting = 0;  // The greatest lastInterestingSize(), if it was needed.
  Position window = 0;
  std::vector<Run> runs;  // By trace, then by policy. Empty until the stops are known.
  bool finished = false;

  const PolicySpec& policyOf(const Run& run) const { return study.policies[run.policy]; }
};

// Carries out a study on all cores, coarse outlines first, while other threads look on.
class Measurement {
 public:
  // What `earlier` has of the same traces and policies is not run again.
  explicit Measurement(Study study, Findings earlier = {});

  // Call it once. Throws Cancelled.
  Findings run(Progress& progress);
  Findings soFar() const;

 private:
  struct Task;

  Findings plan(Progress& progress) const;
  void carryOut(const Task& task, Progress& progress, double share);

  Study study_;
  Findings earlier_;
  mutable std::mutex mutex_;
  Findings findings_;
  std::atomic<double> done_ = 0;
};

}  // namespace clockhand
