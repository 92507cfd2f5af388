#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/engine/counters.h"

namespace clockhand {

enum class ChartKind : std::uint8_t { size, time, bars, map, reuse, workingSet, causes, resident };

enum class MetricKind : std::uint8_t { hitRatio, missRatio, misses, writeBacks, meanTime };

// Which policies a kind of chart shows.
enum class PolicyRole : std::uint8_t {
  compared,  // Any number of them.
  mapped,    // One or two, on a map of pages against time.
  varied,    // Caches of variable size, beside fixed ones.
  none,      // The chart is of the trace alone.
};

inline constexpr std::size_t mostMappedPolicies = 2;

// One row of the table that drives the command, its help and the page.
struct ChartKindInfo {
  // What a kind may take.
  enum Setting : std::uint16_t {
    metric = 1,
    sizes = 2,  // Several cache sizes.
    logarithmic = 4,
    yAxis = 8,
    mark = 16,
    window = 32,
    circles = 64,
    traces = 128,  // Several.
    threeCs = 256,
  };

  std::string_view name;  // For --kind.
  std::string_view title;
  std::string_view summary;
  std::string_view fileName;  // Follows the metric's name, if the kind has a metric.
  ChartKind kind;
  PolicyRole role = PolicyRole::compared;
  std::uint16_t settings = 0;
  bool alongTrace = false;  // Its x axis is the position.
  MetricKind usualQuantity = MetricKind::hitRatio;

  bool has(Setting setting) const { return (settings & setting) != 0; }
};

// In the order of the enum, which is that of menus and help.
std::span<const ChartKindInfo> chartKinds();
const ChartKindInfo& infoOf(ChartKind kind);

// A quantity that can be plotted.
struct Metric {
  std::string_view name;  // For --metric.
  std::string_view key;   // For CSV.
  std::string_view title;
  std::string_view axisTitle;
  std::uint64_t (*count)(const Counters&);  // Null for the time.
  MetricKind kind;
  bool isRatio = false;  // Of the count to the references.

  bool isCount() const { return !isRatio && kind != MetricKind::meanTime; }
  double value(const Counters& counters) const;  // Ratios are percentages.
};

// In the order of the enum.
std::span<const Metric> metrics();
const Metric& metricOf(MetricKind kind);

enum class YAxis : std::uint8_t { automatic, zero, fit, logarithmic };

struct YAxisInfo {
  std::string_view name;  // For --y-axis.
  std::string_view title;
};

// In the order of the enum.
std::span<const YAxisInfo> yAxes();

}  // namespace clockhand
