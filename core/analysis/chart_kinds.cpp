#include "core/analysis/chart_kinds.h"

#include <algorithm>
#include <cassert>

namespace clockhand {

std::span<const ChartKindInfo> chartKinds() {
  using enum ChartKindInfo::Setting;
  static constexpr ChartKindInfo all[] = {
      {"size", "Against size", "How each policy does as the cache grows", "-by-size",
       ChartKind::size, PolicyRole::compared,
       metric | sizes | logarithmic | yAxis | mark | circles | traces},
      {"time", "Along the trace", "How each policy does from start to end", "-over-time",
       ChartKind::time, PolicyRole::compared, metric | yAxis | window | traces, true},
      {"bars", "Bars", "Each policy at one size, on one trace or several", "-bars", ChartKind::bars,
       PolicyRole::compared, metric | traces},
      {"map", "Map of misses", "Which pages are used when, and where they miss", "map",
       ChartKind::map, PolicyRole::mapped, 0, true},
      {"reuse", "Reuse distances",
       "How many references have each stack distance, and which of them LRU hits", "reuse",
       ChartKind::reuse, PolicyRole::none, logarithmic | yAxis | mark},
      {"working-set", "Working set", "How many different pages the last references used",
       "working-set", ChartKind::workingSet, PolicyRole::none, yAxis | mark | window, true},
      {"causes", "Causes of misses", "How many of each policy’s misses a better policy could avoid",
       "causes", ChartKind::causes, PolicyRole::compared, sizes | threeCs},
      {"resident", "Against resident size",
       "Caches that grow and shrink, beside fixed caches of the same mean size",
       "-by-resident-size", ChartKind::resident, PolicyRole::varied,
       metric | sizes | logarithmic | yAxis, false, MetricKind::misses}};
  return all;
}

const ChartKindInfo& infoOf(ChartKind kind) {
  assert(chartKinds()[static_cast<std::size_t>(kind)].kind == kind);
  return chartKinds()[static_cast<std::size_t>(kind)];
}

double Metric::value(const Counters& counters) const {
  const auto references = static_cast<double>(std::max<std::uint64_t>(counters.references, 1));
  if (kind == MetricKind::meanTime) return counters.time.value() / references;
  const auto number = static_cast<double>(count(counters));
  return isRatio ? 100 * number / references : number;
}

std::span<const Metric> metrics() {
  constexpr auto hits = [](const Counters& counters) { return counters.hits; };
  constexpr auto misses = [](const Counters& counters) { return counters.misses(); };
  constexpr auto writeBacks = [](const Counters& counters) { return counters.writeBacks; };
  static constexpr Metric all[] = {
      {"hit-ratio", "hit_ratio", "Hit ratio", "Hit ratio (%)", hits, MetricKind::hitRatio, true},
      {"miss-ratio", "miss_ratio", "Miss ratio", "Miss ratio (%)", misses, MetricKind::missRatio,
       true},
      {"misses", "misses", "Misses", "Misses (page faults)", misses, MetricKind::misses},
      {"write-backs", "write_backs", "Write-backs", "Write-backs (pages)", writeBacks,
       MetricKind::writeBacks},
      {"mean-time", "mean_time", "Mean time", "Mean time of a reference", nullptr,
       MetricKind::meanTime}};
  return all;
}

const Metric& metricOf(MetricKind kind) {
  assert(metrics()[static_cast<std::size_t>(kind)].kind == kind);
  return metrics()[static_cast<std::size_t>(kind)];
}

std::span<const YAxisInfo> yAxes() {
  static constexpr YAxisInfo all[] = {
      {"auto", "Automatic"}, {"zero", "From 0"}, {"fit", "Fitted"}, {"log", "Logarithmic"}};
  return all;
}

}  // namespace clockhand
