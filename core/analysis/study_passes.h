#pragma once

#include <cstddef>
#include <vector>

#include "core/analysis/study_plan.h"

// What a planned study must still run, and in which order.
namespace clockhand {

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

}  // namespace clockhand
