#include "core/analysis/study_passes.h"

#include <algorithm>
#include <bit>
#include <iterator>

#include "core/analysis/picture_sizes.h"
#include "core/analysis/ticks.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/policy/parts/stack_distance.h"

namespace clockhand {
namespace {

// A pass that costs more than a run over this many references is too long to wait for.
constexpr double longPass = 45e6;
// On a shorter trace all sizes take no time worth saving.
constexpr Position longTrace = 500'000;

// In runs, as in OnePass. A pass of twice this would end last if it did not start first.
constexpr double costOfComparison = 3;

using XValues = std::vector<std::uint32_t>;
using Run = StudyResult::Run;

// Both ends and the middle come first, so that a whole curve appears early.
std::vector<StudyPass> coarseFirst(std::size_t run, const PolicySpec& spec, const Trace& trace,
                                   const XValues& sizes, SizeRunner& runner) {
  constexpr std::size_t outline = 3;
  const XValues order =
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
  XValues missing;
  for (const std::uint64_t value : values)
    mergeXValues(missing, {static_cast<std::uint32_t>(value)});
  std::erase_if(missing, [&](std::uint32_t value) { return run.byOption.contains(value); });
  const Study& study = result.study;
  const bool needsWrites =
      result.traceOf(run).hasWrites() && study.quantity == MetricKind::writeBacks;
  OnePass::Count* const count =
      study.unlimited(spec) && !needsWrites && study.hierarchy() == Hierarchy{}
          ? fastPathsOf(spec, result.traceOf(run)).overOption
          : nullptr;
  if (count && !missing.empty()) return {{index, {missing, count}, 0, true}};
  return transformed(missing,
                     [&](std::uint32_t value) { return StudyPass{index, {{value}}, 0, true}; });
}

// Those that the facts tell of.
XValues sizesInFacts(const StudyResult& result) {
  if (result.study.kind == ChartKind::size) return {comparedSize(result)};
  XValues sizes;
  for (const Run& run : result.runs) {
    if (!run.byOption.empty())
      sizes.push_back(matchingFrames(run.byOption.at(variedValue(result.policyOf(run)))));
  }
  return sizes;
}

// The next round of a line that gets points only where it bends.
XValues sparseSizes(const StudyResult& result, const Run& run, const XValues& fitting,
                    TraceRunner& runner, const Progress& progress) {
  if (!run.bySize.empty()) return sizesAtBends(result, run, fitting);
  SizeCurve lru;
  for (std::size_t at = 0; const Counters& counters : runner.lru.at(fitting, progress))
    lru[fitting[at++]] = counters;
  XValues sizes = outlineSizes(result.study, lru);
  for (const std::uint32_t size : sizesInFacts(result)) {
    if (contains(fitting, size)) mergeXValues(sizes, {size});
  }
  return sizes;
}

// Those of `sizes` at which the policy counts as LRU does. With one frame there is no victim to
// choose.
XValues sizesLikeLru(const PolicySpec& spec, const FastPaths& paths, const XValues& sizes) {
  if (spec.hierarchy().hasChain() || spec.hierarchy().times) return {};
  if (contains(paths.passes, &lruAtAllSizes, &OnePass::count)) return sizes;
  const bool isPlain =
      spec.info().canBeLevel() && spec.writeRules() == WriteRules{} && !spec.ways();
  return isPlain && contains(sizes, 1U) ? XValues{1} : XValues{};
}

std::vector<StudyPass> passesOverSizes(StudyResult& result, std::size_t index, TraceRunner& runner,
                                       const Progress& progress) {
  const Study& study = result.study;
  Run& run = result.runs[index];
  const PolicySpec& spec = result.policyOf(run);
  const Trace& trace = result.traceOf(run);
  XValues sizes = study.info().alongTrace ? XValues{*study.frames} : result.xValues;
  if (doublesSets(spec, study) && study.kind != ChartKind::causes && sizes.size() > 1) {
    std::erase_if(sizes, [&](std::uint32_t size) {
      return size != study.frames &&
             (size % *spec.ways() != 0 || !std::has_single_bit(size / *spec.ways()));
    });
  }
  const std::size_t invalidCount = std::erase_if(sizes, [&](std::uint32_t size) {
    const auto reason = spec.whyInvalid(study.framesOf(spec, size), trace);
    if (reason) run.problem = *reason;
    return reason.has_value();
  });
  run.leftOut = run.leftOut || (invalidCount > 0 && sizes.empty());
  if (sizes.empty() || run.leftOut) return {};

  // The pass of a stack policy takes hardly longer for all sizes than for a few, and saves a second
  // round. But it has only one core, so other policies must keep the rest busy.
  const FastPaths paths = fastPathsOf(spec, trace);
  const bool givesAll = paths.isStack && !paths.passes.empty() && !spec.hierarchy().hasChain() &&
                        study.kind == ChartKind::size && study.policies.size() > 3;
  if (drawsSparsely(study, trace) && !givesAll)
    sizes = sparseSizes(result, run, sizes, runner, progress);
  const XValues asLru = sizesLikeLru(spec, paths, sizes);
  if (!asLru.empty() && runner.lru.isCounted() && !study.info().alongTrace) {
    for (std::size_t at = 0; const Counters& counters : runner.lru.at(asLru, progress))
      run.bySize[asLru[at++]] = counters;
  }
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
  // Nobody watches a picture grow. What its comparison needs goes first, and then the longest
  // passes, so that the cores finish together.
  std::ranges::stable_sort(passes, {}, [&](const StudyPass& pass) -> std::pair<int, double> {
    if (study.detail != Study::Detail::picture) return {pass.rank, 0};
    const bool isCompared = study.kind == ChartKind::size &&
                            mayBeCompared(result, result.runs[pass.run]) &&
                            contains(pass.group.sizes, comparedSize(result));
    return {isCompared || pass.group.cost > 2 * costOfComparison ? 0 : 1, -pass.group.cost};
  });
  return passes;
}

}  // namespace clockhand
