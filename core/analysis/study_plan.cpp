#include "core/analysis/study_plan.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>

#include "core/analysis/ticks.h"
#include "core/base/lists.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// A curve along the trace has at most about this many points.
constexpr std::uint32_t mostPositions = 500;

using XValues = std::vector<std::uint32_t>;
using Run = StudyResult::Run;

bool wantsWideSizes(const Study& study) {
  return study.yAxis == YAxis::logarithmic && study.quantity != MetricKind::hitRatio;
}

// The current size if the chart need not reach it, else 0.
std::uint32_t suggestedSize(const Study& study) {
  return study.marked ? 0 : study.frames.value_or(0);
}

// Round sizes seldom divide into sets or make a tree, so each gets a neighbour that does.
void addSizesForSets(XValues& sizes, const Study& study) {
  XValues more;
  for (const PolicySpec& spec : study.policies) {
    const std::uint32_t ways = spec.ways().value_or(1);
    if (doublesSets(spec, study)) {
      // The line goes on to the end of the axis, or nearly.
      for (std::uint64_t size = ways;
           size <= maxFrames && size < sizes.back() * std::uint64_t{8} / 5 + 1; size *= 2)
        more.push_back(static_cast<std::uint32_t>(size));
      continue;
    }
    for (const std::uint32_t size : sizes) {
      more.push_back(std::max(size / ways, 1U) * ways);
      if (spec.whyInvalid(more.back()) && !spec.whyInvalid(std::bit_floor(size)))
        more.back() = std::bit_floor(size);
    }
  }
  const auto doubles = [&](const PolicySpec& spec) { return doublesSets(spec, study); };
  if (!more.empty() && std::ranges::all_of(study.policies, doubles)) sizes.clear();
  mergeXValues(sizes, more);
}

XValues suitableSizes(const Study& study, std::uint32_t lastInteresting) {
  std::uint32_t pages = 16;
  for (const NamedTrace& input : study.traces) pages = std::max(pages, input.trace->pageCount());
  // A line needs a few sizes that divide into sets.
  for (const PolicySpec& spec : study.policies)
    lastInteresting =
        std::max(lastInteresting, 4 * std::min(spec.ways().value_or(0), maxFrames / 4));
  // The range reaches a marked size, unless that would leave little but a flat line.
  const std::uint32_t current = study.marked ? study.frames.value_or(0) : 0;
  XValues sizes = sizesBetween(1, std::max(lastInteresting, current / 4 <= pages ? current : 0),
                               study.logarithmic);
  if (study.focus) {
    mergeXValues(
        sizes, sizesBetween(std::clamp(study.focus->first, 1U, sizes.back()),
                            std::clamp(study.focus->second, 1U, sizes.back()), study.logarithmic));
  }
  addSizesForSets(sizes, study);
  return sizes;
}

void planSizes(StudyResult& result, const StudyResult& earlier, TraceRunners& runners,
               Progress& progress) {
  const Study& study = result.study;
  if (earlier.study.traces == study.traces &&
      wantsWideSizes(earlier.study) == wantsWideSizes(study) &&
      suggestedSize(earlier.study) == suggestedSize(study)) {
    result.lastInteresting = earlier.lastInteresting;
  }
  if (study.sizes.empty() && result.lastInteresting == 0) {
    for (TraceRunner& runner : runners) {
      result.lastInteresting = std::max(
          result.lastInteresting,
          lastInterestingSize(runner.lru, wantsWideSizes(study), progress, suggestedSize(study)));
    }
  }
  mergeXValues(result.xValues,
               study.sizes.empty() ? suitableSizes(study, result.lastInteresting) : study.sizes);
  if (study.frames && *study.frames >= result.xValues.front() &&
      *study.frames <= result.xValues.back()) {
    mergeXValues(result.xValues, {*study.frames});
  }
}

void planPositions(StudyResult& result) {
  const Study& study = result.study;
  Position longest = 1;
  for (const NamedTrace& input : study.traces) longest = std::max(longest, input.trace->length());
  result.window = study.window > 0                ? study.window
                  : study.kind == ChartKind::time ? defaultWindow(longest)
                                                  : defaultWorkingSetWindow(longest, *study.frames);
  result.xValues = roundNumbersBetween(1, longest, mostPositions);
  for (const NamedTrace& input : study.traces)
    mergeXValues(result.xValues, {input.trace->length()});
  if (study.focus) {
    mergeXValues(result.xValues,
                 roundNumbersBetween(std::clamp(study.focus->first, 1U, longest),
                                     std::clamp(study.focus->second, 1U, longest), mostPositions));
  }
}

void takeOver(const StudyResult& earlier, const StudyResult& now, Run& run) {
  const Study& before = earlier.study;
  const Study& study = now.study;
  const bool sameFrames = before.frames == study.frames && before.ceiling == study.ceiling;
  for (const Run& old : earlier.runs) {
    if (before.kind != study.kind || before.threeCs != study.threeCs ||
        earlier.policyOf(old) != now.policyOf(run) ||
        before.traces[old.trace].trace != study.traces[run.trace].trace) {
      continue;
    }
    if (study.info().alongTrace) {
      if (!old.overTime.empty() && sameFrames && before.quantity == study.quantity &&
          earlier.window == now.window && earlier.xValues == now.xValues) {
        run.overTime = old.overTime;
        run.bySize = old.bySize;
      }
    } else if (before.unlimited(now.policyOf(run)) == study.unlimited(now.policyOf(run))) {
      const auto wanted = [&](const SizeCurve::value_type& point) {
        return std::ranges::binary_search(now.xValues, point.first) ||
               (study.kind == ChartKind::resident && before.sizes == study.sizes &&
                before.policies == study.policies && sameFrames);
      };
      std::ranges::copy_if(old.bySize, std::inserter(run.bySize, run.bySize.end()), wanted);
      run.everySize = old.everySize;
      if (sameFrames && before.quantity == study.quantity) run.byOption = old.byOption;
    }
  }
}

}  // namespace

void mergeXValues(XValues& xValues, const XValues& more) {
  xValues.insert(xValues.end(), more.begin(), more.end());
  std::ranges::sort(xValues);
  xValues.erase(std::ranges::unique(xValues).begin(), xValues.end());
}

bool doublesSets(const PolicySpec& spec, const Study& study) {
  return spec.ways() && study.detail != Study::Detail::table && study.sizes.empty();
}

std::uint32_t comparedSize(const StudyResult& result) {
  const Study& study = result.study;
  if (study.info().alongTrace) return *study.frames;
  const bool current = study.frames && std::ranges::binary_search(result.xValues, *study.frames) &&
                       (study.marked || *study.frames < study.firstTrace().pageCount());
  return current ? *study.frames : result.xValues[result.xValues.size() / 2];
}

StudyResult planOf(const Study& study, const StudyResult& earlier, TraceRunners& runners,
                   Progress& progress) {
  StudyResult result{.study = study, .planned = true};
  if (study.kind == ChartKind::size) {
    planSizes(result, earlier, runners, progress);
  } else if (study.info().has(ChartKindInfo::window)) {
    planPositions(result);
  } else if (!study.sizes.empty() || study.kind == ChartKind::resident) {
    mergeXValues(result.xValues, study.sizes);
  } else {
    result.xValues = {*study.frames};
  }
  for (std::size_t trace = 0; trace < study.traces.size(); ++trace) {
    for (std::size_t policy = 0; policy < study.policies.size(); ++policy) {
      Run run{trace, policy};
      takeOver(earlier, result, run);
      result.runs.push_back(std::move(run));
    }
  }
  if (earlier.planned && earlier.study.traces.front().trace == study.traces.front().trace) {
    result.shape = earlier.shape;
    result.distances = earlier.distances;
    result.optimal = earlier.optimal;
  }
  return result;
}

void addResidentSizes(StudyResult& result) {
  if (!result.study.sizes.empty()) return;
  XValues sizes;
  for (const Run& run : result.runs) {
    for (const auto& [value, counters] : run.byOption) {
      sizes.push_back(std::max(matchingFrames(counters), 1U));
    }
  }
  if (sizes.empty()) return;
  // A classroom string gets every size between those as well.
  const auto [least, most] = std::ranges::minmax(sizes);
  if (most <= 20) mergeXValues(sizes, sizesBetween(least, most, false));
  addSizesForSets(sizes, result.study);
  result.xValues = std::move(sizes);
}

bool mayBeCompared(const StudyResult& result, const Run& run) {
  return run.trace == 0 && !run.leftOut &&
         (!result.policyOf(run).info().needsFuture || result.study.policies.size() <= 3);
}

bool hasComparedSize(const StudyResult& result) {
  return std::ranges::all_of(result.runs, [&](const Run& run) {
    return !mayBeCompared(result, run) || run.bySize.contains(comparedSize(result));
  });
}

std::optional<StudyResult::Comparison> comparisonToMake(const StudyResult& result) {
  const Study& study = result.study;
  if (study.info().role == PolicyRole::none || study.info().role == PolicyRole::varied) return {};
  const std::uint32_t frames = comparedSize(result);
  std::vector<const Run*> runs;
  for (const Run& run : result.runs) {
    if (run.trace == 0 && run.bySize.contains(frames)) runs.push_back(&run);
  }
  if (runs.empty()) return {};
  const auto missesOf = [&](const Run* run) { return run->bySize.at(frames).misses(); };
  const Run* loser = std::ranges::max(runs, {}, missesOf);
  const bool pair = runs.size() == 2;
  std::erase_if(runs, [&](const Run* run) {
    return run == loser || (!pair && (missesOf(run) == missesOf(loser) ||
                                      result.policyOf(*run).info().needsFuture));
  });
  const PolicySpec& spec = result.policyOf(*loser);
  // No size of the optimal policy is a fair match for a cache without a limit.
  const PolicySpec otherwise = study.unlimited(spec) ? spec : optimalPolicy();
  return StudyResult::Comparison{
      spec, runs.empty() ? otherwise : result.policyOf(*std::ranges::min(runs, {}, missesOf)),
      frames, missesOf(loser)};
}

}  // namespace clockhand
