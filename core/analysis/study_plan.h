#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/analysis/study.h"
#include "core/engine/size_runner.h"

// Where a study's points are, and which policies it compares.
namespace clockhand {

// What a study works with on each of its traces.
struct TraceRunner {
  explicit TraceRunner(const NamedTrace& input)
      : sizes(*input.trace), lru(*input.trace, input.lru) {}

  SizeRunner sizes;
  LruCurve lru;
};
using TraceRunners = std::deque<TraceRunner>;

// A study's plan is a StudyResult with its x values, and a Run for each trace and policy. The runs
// start with the results of `earlier` that are still valid.
StudyResult planOf(const Study& study, const StudyResult& earlier, TraceRunners& runners,
                   Progress& progress);

// Keeps `xValues` ascending, with each number once.
void mergeXValues(std::vector<std::uint32_t>& xValues, const std::vector<std::uint32_t>& more);
// Whether the policy is run only with a power of two of sets, as real caches have.
bool doublesSets(const PolicySpec& spec, const Study& study);
// The size at which two policies are compared: the current one, or else the middle size if the
// current one is off the chart, or is unmarked and has room for every page.
std::uint32_t comparedSize(const StudyResult& result);

// Sets the sizes at which fixed caches are run to the mean sizes that the variable ones reached.
void addResidentSizes(StudyResult& result);

// Whether its policy may be the loser or its rival.
bool mayBeCompared(const StudyResult& result, const StudyResult::Run& run);
// Whether each of those has been run at comparedSize().
bool hasComparedSize(const StudyResult& result);
// The two policies whose difference is most worth telling, with nothing counted yet: the worst, and
// the best that needs no knowledge of the future, or failing that the optimal one.
std::optional<StudyResult::Comparison> comparisonToMake(const StudyResult& result);

}  // namespace clockhand
