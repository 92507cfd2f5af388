#include "core/analysis/study_plan.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <iterator>

#include "core/analysis/picture_sizes.h"
#include "core/analysis/ticks.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/policy/parts/stack_distance.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// A pass that costs more than a run over this many references is too long to wait for.
constexpr double longPass = 45e6;
// A curve along the trace has at most about this many stops.
constexpr std::uint32_t mostPositions = 500;

// On a shorter trace all sizes take no time worth saving.
constexpr Position longTrace = 500'000;

using Stops = std::vector<std::uint32_t>;
using Run = StudyResult::Run;

void merge(Stops& stops, const Stops& more) {
  stops.insert(stops.end(), more.begin(), more.end());
  std::ranges::sort(stops);
  stops.erase(std::ranges::unique(stops).begin(), stops.end());
}

bool wantsWideSizes(const Study& study) {
  return study.yAxis == YAxis::logarithmic && study.quantity != MetricKind::hitRatio;
}

// The current size if the chart need not reach it, else 0.
std::uint32_t suggestedSize(const Study& study) {
  return study.marked ? 0 : study.frames.value_or(0);
}

// Real caches take the set from some bits of the address.
bool doublesSets(const PolicySpec& spec, const Study& study) {
  return spec.ways() && study.detail != Study::Detail::table && study.sizes.empty();
}

// Round sizes seldom divide into sets or make a tree, so each gets a neighbour that does.
void addSizesForSets(Stops& sizes, const Study& study) {
  Stops more;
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
      if (spec.misfit(more.back()) && !spec.misfit(std::bit_floor(size)))
        more.back() = std::bit_floor(size);
    }
  }
  const auto doubles = [&](const PolicySpec& spec) { return doublesSets(spec, study); };
  if (!more.empty() && std::ranges::all_of(study.policies, doubles)) sizes.clear();
  merge(sizes, more);
}

Stops suitableSizes(const Study& study, std::uint32_t lastInteresting) {
  std::uint32_t pages = 16;
  for (const NamedTrace& input : study.traces) pages = std::max(pages, input.trace->pageCount());
  // A line needs a few sizes that divide into sets.
  for (const PolicySpec& spec : study.policies)
    lastInteresting =
        std::max(lastInteresting, 4 * std::min(spec.ways().value_or(0), maxFrames / 4));
  // The range reaches a marked size, unless that would leave little but a flat line.
  const std::uint32_t current = study.marked ? study.frames.value_or(0) : 0;
  Stops sizes = sizesBetween(1, std::max(lastInteresting, current / 4 <= pages ? current : 0),
                             study.logarithmic);
  if (study.focus) {
    merge(sizes,
          sizesBetween(std::clamp(study.focus->first, 1U, sizes.back()),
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
  merge(result.stops,
        study.sizes.empty() ? suitableSizes(study, result.lastInteresting) : study.sizes);
  if (study.frames && *study.frames >= result.stops.front() &&
      *study.frames <= result.stops.back()) {
    merge(result.stops, {*study.frames});
  }
}

void planPositions(StudyResult& result) {
  const Study& study = result.study;
  Position longest = 1;
  for (const NamedTrace& input : study.traces) longest = std::max(longest, input.trace->length());
  result.window = study.window > 0                ? study.window
                  : study.kind == ChartKind::time ? defaultWindow(longest)
                                                  : defaultWorkingSetWindow(longest, *study.frames);
  result.stops = roundNumbersBetween(1, longest, mostPositions);
  for (const NamedTrace& input : study.traces) merge(result.stops, {input.trace->length()});
  if (study.focus) {
    merge(result.stops,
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
          earlier.window == now.window && earlier.stops == now.stops) {
        run.overTime = old.overTime;
        run.bySize = old.bySize;
      }
    } else if (before.unlimited(now.policyOf(run)) == study.unlimited(now.policyOf(run))) {
      const auto wanted = [&](const SizeCurve::value_type& point) {
        return std::ranges::binary_search(now.stops, point.first) ||
               (study.kind == ChartKind::resident && before.sizes == study.sizes &&
                before.policies == study.policies && sameFrames);
      };
      std::ranges::copy_if(old.bySize, std::inserter(run.bySize, run.bySize.end()), wanted);
      run.everySize = old.everySize;
      if (sameFrames && before.quantity == study.quantity) run.byOption = old.byOption;
    }
  }
}

// Both ends and the middle come first, so that a whole curve appears early.
std::vector<StudyPass> coarseFirst(std::size_t run, const PolicySpec& spec, const Trace& trace,
                                   const Stops& sizes, SizeRunner& runner) {
  constexpr std::size_t outline = 3;
  const Stops order =
      transformed(coarseToFine(sizes.size()), [&](std::size_t index) { return sizes[index]; });
  std::vector<SizeGroup> groups = runner.groupsOf(spec, order);
  const auto isLong = [&](const SizeGroup& group) {
    return group.cost * trace.length() > longPass;
  };
  if (order.size() > outline && std::ranges::any_of(groups, isLong)) {
    groups = runner.groupsOf(spec, std::span(order).first(outline));
    std::ranges::move(runner.groupsOf(spec, std::span(order).subspan(outline)),
                      std::back_inserter(groups));
  }
  std::vector<StudyPass> passes;
  std::size_t sizesBefore = 0;
  for (SizeGroup& group : groups) {
    const int rank = sizesBefore < outline ? 0 : static_cast<int>(sizesBefore);
    sizesBefore += group.count ? group.sizes.size() : 1;
    passes.push_back({run, std::move(group), rank});
  }
  return passes;
}

std::vector<StudyPass> passesOverOptions(const StudyResult& result, std::size_t index) {
  const Run& run = result.runs[index];
  const PolicySpec& spec = result.policyOf(run);
  const OptionInfo& option = variedOption(spec);
  const std::uint64_t length = result.traceOf(run).length();
  std::vector<std::uint64_t> values = valuesToTry(option.least, std::min(option.most, length));
  addOnce(values, *spec.number(option.name));
  Stops missing;
  for (const std::uint64_t value : values) merge(missing, {static_cast<std::uint32_t>(value)});
  std::erase_if(missing, [&](std::uint32_t value) { return run.byOption.contains(value); });
  const Study& study = result.study;
  const bool needsWrites =
      result.traceOf(run).hasWrites() && study.quantity == MetricKind::writeBacks;
  OnePass::Count* const count =
      study.unlimited(spec) && !needsWrites && study.hierarchy() == Hierarchy{}
          ? shortcutsOf(spec, result.traceOf(run)).overOption
          : nullptr;
  if (count && !missing.empty()) return {{index, {missing, count}, 0, true}};
  return transformed(missing,
                     [&](std::uint32_t value) { return StudyPass{index, {{value}}, 0, true}; });
}

// The current size, unless it is off the chart, or nobody chose it and it has room for every page.
std::uint32_t comparedSize(const StudyResult& result) {
  const Study& study = result.study;
  if (study.info().alongTrace) return *study.frames;
  const bool current = study.frames && std::ranges::binary_search(result.stops, *study.frames) &&
                       (study.marked || *study.frames < study.firstTrace().pageCount());
  return current ? *study.frames : result.stops[result.stops.size() / 2];
}

// Those that the facts tell of.
Stops sizesInFacts(const StudyResult& result) {
  if (result.study.kind == ChartKind::size) return {comparedSize(result)};
  Stops sizes;
  for (const Run& run : result.runs) {
    const PolicySpec& spec = result.policyOf(run);
    if (run.byOption.empty()) continue;
    const Counters& own =
        run.byOption.at(static_cast<std::uint32_t>(*spec.number(variedOption(spec).name)));
    sizes.push_back(static_cast<std::uint32_t>(std::ceil(meanResident(own))));
  }
  return sizes;
}

// The next round of a line that gets points only where it bends.
Stops sparseSizes(const StudyResult& result, const Run& run, const Stops& fitting,
                  TraceRunner& runner, const Progress& progress) {
  if (!run.bySize.empty())
    return sizesAtBends(result.study, result.policyOf(run), fitting, run.bySize);
  Stops sizes = outlineSizes(result.study, fitting, runner.lru.at(fitting, progress));
  for (const std::uint32_t size : sizesInFacts(result)) {
    if (contains(fitting, size)) merge(sizes, {size});
  }
  return sizes;
}

std::vector<StudyPass> passesOverSizes(StudyResult& result, std::size_t index, TraceRunner& runner,
                                       const Progress& progress) {
  const Study& study = result.study;
  Run& run = result.runs[index];
  const PolicySpec& spec = result.policyOf(run);
  const Trace& trace = result.traceOf(run);
  Stops sizes = study.info().alongTrace ? Stops{*study.frames} : result.stops;
  if (doublesSets(spec, study) && study.kind != ChartKind::causes && sizes.size() > 1) {
    std::erase_if(sizes, [&](std::uint32_t size) {
      return size != study.frames &&
             (size % *spec.ways() != 0 || !std::has_single_bit(size / *spec.ways()));
    });
  }
  const std::size_t misfits = std::erase_if(sizes, [&](std::uint32_t size) {
    const auto reason = spec.misfit(study.framesOf(spec, size), trace);
    if (reason) run.problem = *reason;
    return reason.has_value();
  });
  run.leftOut = run.leftOut || (misfits > 0 && sizes.empty());
  if (sizes.empty() || run.leftOut) return {};

  const bool isLru = contains(shortcutsOf(spec, trace).passes, &lruAtAllSizes, &OnePass::count);
  if (isLru && runner.lru.isCounted() && !spec.hierarchy().hasChain() && !spec.hierarchy().times) {
    for (std::size_t at = 0; const Counters& counters : runner.lru.at(sizes, progress))
      run.bySize[sizes[at++]] = counters;
    return {};
  }
  if (drawsSparsely(study, trace)) sizes = sparseSizes(result, run, sizes, runner, progress);
  std::erase_if(sizes, [&](std::uint32_t size) { return run.bySize.contains(size); });
  if (study.detail != Study::Detail::picture)
    return coarseFirst(index, spec, trace, sizes, runner.sizes);
  return transformed(runner.sizes.groupsOf(spec, sizes),
                     [&](const SizeGroup& group) { return StudyPass{index, group}; });
}

// A pass does less work than a run for each size, but only one core can do it.
void shareOutLongestPass(std::vector<StudyPass>& passes) {
  const auto costOf = [](const StudyPass& pass) { return pass.group.cost; };
  const auto longest = std::ranges::max_element(passes, {}, costOf);
  if (longest == passes.end() || !longest->group.count || longest->overOption) return;
  auto work = static_cast<double>(longest->group.sizes.size()) - costOf(*longest);
  for (const StudyPass& pass : passes) work += costOf(pass);
  if (work >= costOf(*longest) * coreCount()) return;
  const StudyPass whole = std::move(*longest);
  passes.erase(longest);
  for (const std::uint32_t size : whole.group.sizes)
    passes.push_back(
        {whole.run, {.sizes = {size}, .skipsRepeats = whole.group.skipsRepeats}, whole.rank});
}

}  // namespace

StudyResult planOf(const Study& study, const StudyResult& earlier, TraceRunners& runners,
                   Progress& progress) {
  StudyResult result{.study = study, .planned = true};
  if (study.kind == ChartKind::size) {
    planSizes(result, earlier, runners, progress);
  } else if (study.info().has(ChartKindInfo::window)) {
    planPositions(result);
  } else if (!study.sizes.empty() || study.kind == ChartKind::resident) {
    merge(result.stops, study.sizes);
  } else {
    result.stops = {*study.frames};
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

bool drawsSparsely(const Study& study, const Trace& trace) {
  return study.detail == Study::Detail::picture && study.sizes.empty() &&
         trace.length() >= longTrace &&
         (study.kind == ChartKind::size || study.kind == ChartKind::resident);
}

std::vector<StudyPass> missingPasses(StudyResult& result, TraceRunners& runners,
                                     const Progress& progress) {
  std::vector<StudyPass> passes;
  const Study& study = result.study;
  if (study.quantity == MetricKind::meanTime &&
      (!study.hierarchy().times || study.info().alongTrace)) {
    for (Run& run : result.runs) {
      run.problem = study.info().alongTrace ? "The mean time is shown against size, or as bars."
                                            : "The mean time needs the times of a hit and a miss.";
      run.leftOut = true;
    }
    return passes;
  }
  for (std::size_t index = 0; index < result.runs.size(); ++index) {
    std::ranges::move(
        result.study.varies(result.policyOf(result.runs[index]))
            ? passesOverOptions(result, index)
            : passesOverSizes(result, index, runners[result.runs[index].trace], progress),
        std::back_inserter(passes));
  }
  shareOutLongestPass(passes);
  // The current size's numbers are the ones that are waited for.
  const std::optional<std::uint32_t> frames = result.study.frames;
  for (StudyPass& pass : passes) {
    if (frames && !pass.overOption && std::ranges::binary_search(pass.group.sizes, *frames)) {
      pass.rank = std::min(pass.rank, 1);
    }
  }
  // Nobody watches a picture grow, so its longest passes go first and the cores finish together.
  std::ranges::stable_sort(passes, {}, [&](const StudyPass& pass) {
    return study.detail == Study::Detail::picture ? -pass.group.cost : pass.rank;
  });
  return passes;
}

void addResidentSizes(StudyResult& result) {
  if (!result.study.sizes.empty()) return;
  Stops sizes;
  for (const Run& run : result.runs) {
    for (const auto& [value, counters] : run.byOption) {
      sizes.push_back(std::max(static_cast<std::uint32_t>(std::ceil(meanResident(counters))), 1U));
    }
  }
  if (sizes.empty()) return;
  // A classroom string gets every size between those as well.
  const auto [least, most] = std::ranges::minmax(sizes);
  if (most <= 20) merge(sizes, sizesBetween(least, most, false));
  addSizesForSets(sizes, result.study);
  result.stops = std::move(sizes);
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
