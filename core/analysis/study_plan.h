#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/analysis/study.h"
#include "core/engine/size_runner.h"

// What a study must run, and in which order.
namespace clockhand {

// What a study works with on each of its traces.
struct TraceRunner {
  explicit TraceRunner(const Trace& trace) : sizes(trace), lru(trace) {}

  SizeRunner sizes;
  LruCurve lru;
};
using TraceRunners = std::deque<TraceRunner>;

// A result with its stops and a run for each trace and policy, which has what still holds of
// `earlier`.
StudyResult planOf(const Study& study, const StudyResult& earlier, TraceRunners& runners,
                   Progress& progress);

// One pass over a trace.
struct StudyPass {
  std::size_t run = 0;
  SizeGroup group;
  int rank = 0;             // The lowest go first.
  bool overOption = false;  // The group's sizes are values of a varied option.
};

// What is still missing, coarse outlines first. Runs that cannot be made are given their problem.
// For a picture, ask again once these are done, since their points may call for more.
std::vector<StudyPass> missingPasses(StudyResult& result, TraceRunners& runners,
                                     const Progress& progress);
// Whether that takes more than one round, and needs LRU's curve.
bool drawsSparsely(const Study& study, const Trace& trace);

// Where fixed caches stand beside those of variable size: at the mean sizes that these came to.
void addResidentSizes(StudyResult& result);

// The two policies whose difference is most worth telling, with nothing counted yet: the worst, and
// the best that needs no knowledge of the future, or failing that the optimal one.
std::optional<StudyResult::Comparison> comparisonToMake(const StudyResult& result);

}  // namespace clockhand
