#include "core/analysis/study.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sweep.h"

namespace clockhand {

bool Study::unlimited(const PolicySpec& spec) const {
  const bool sizeIsPlotted = kind == ChartKind::size || kind == ChartKind::causes;
  return spec.info().variableSize && !sizeIsPlotted && !(ceiling && frames);
}

std::uint32_t Study::framesOf(const PolicySpec& spec, std::uint32_t size) const {
  return unlimited(spec) ? unlimitedFrames : size;
}

std::vector<std::uint32_t> parseChartSizes(std::string_view text) {
  std::vector<std::uint32_t> sizes = parseSizes(text);
  if (sizes.size() > 200'000) {
    throw UsageError(
        fmt::format("A chart takes up to 200,000 sizes, not {}. Add a step: 1..1000000:1000.",
                    grouped(sizes.size())));
  }
  return sizes;
}

const Hierarchy& Study::hierarchy() const {
  static const Hierarchy none;
  return policies.empty() ? none : policies.front().hierarchy();
}

std::vector<Level> levelsOf(const PolicySpec& spec, const Study& study) {
  if (study.quantity != MetricKind::hitRatio) return {Level::whole};
  if (spec.info().twoLevels) return {Level::whole, Level::first, Level::second};
  if (spec.hierarchy().hasChain() && !study.info().alongTrace) return {Level::whole, Level::second};
  return {Level::whole};
}

std::optional<Counters> countersOf(const Counters& counters, Level level) {
  if (level == Level::whole) return counters;
  if (counters.downstreamReferences > 0)
    return Counters{counters.downstreamReferences, counters.downstreamHits};
  const Counters part = level == Level::first ? Counters{counters.references, counters.level1Hits}
                                              : Counters{counters.references - counters.level1Hits,
                                                         counters.hits - counters.level1Hits};
  return part.references > 0 ? std::optional(part) : std::nullopt;
}

const OptionInfo& variedOption(const PolicySpec& spec) {
  return spec.info().options.front();
}

PolicySpec variedTo(PolicySpec spec, std::uint64_t value) {
  spec.set(variedOption(spec).name, std::to_string(value));
  return spec;
}

std::uint32_t variedValue(const PolicySpec& spec) {
  return static_cast<std::uint32_t>(*spec.number(variedOption(spec).name));
}

std::uint32_t matchingFrames(const Counters& counters) {
  return static_cast<std::uint32_t>(std::ceil(meanResident(counters)));
}

double meanResident(const Counters& counters) {
  return static_cast<double>(counters.residentSum) / static_cast<double>(counters.references);
}

const TimeCurve& StudyResult::Run::along(Level level) const {
  static const TimeCurve unmeasured;
  const TimeCurve* found = findBy(overTime, level, &TimeCurve::level);
  return found ? *found : unmeasured;
}

std::optional<MissBreakdown> StudyResult::causesOf(const Run& run, std::uint32_t frames) const {
  if (!run.bySize.contains(frames) || (!study.threeCs && !optimal.contains(frames)))
    return std::nullopt;
  const Counters& counters = run.bySize.at(frames);
  if (!study.threeCs) return clockhand::causesOf(counters, optimal.at(frames));
  return MissBreakdown{counters.coldMisses,
                       counters.misses() - counters.coldMisses - counters.conflictMisses,
                       counters.conflictMisses};
}

bool StudyResult::distancesAreLogarithmic() const {
  return study.logarithmic || distances->skewed();
}

std::vector<StackDistances::Bin> StudyResult::distanceBins() const {
  // The axis reaches the cache size, unless that would leave little of the rest to see.
  const std::uint32_t greatest = std::max(distances->greatest(), 2U);
  const std::uint32_t frames = *study.frames;
  const bool reaches = study.marked && (frames / 4 <= greatest || distancesAreLogarithmic());
  const std::uint32_t last = std::max(greatest, reaches ? frames : 0);
  return distances->bins(last, frames, distancesAreLogarithmic());
}

}  // namespace clockhand
