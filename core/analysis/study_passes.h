#pragma once

#include <cstddef>
#include <vector>

#include "core/analysis/study_plan.h"

// What a planned study must still run, and in which order.
namespace clockhand {

// One unit of work: a scan of one trace that gives one policy's counters at a group of sizes.
struct StudyPass {
  std::size_t run = 0;
  SizeGroup group;
  int rank = 0;             // The lowest go first.
  bool overOption = false;  // The group's sizes are values of a varied option.
};

// The passes still to run, coarse outlines first. Sets Run::problem where a run cannot be made.
// Under Detail::picture, call it again once these are done, since their points may call for more.
std::vector<StudyPass> missingPasses(StudyResult& result, TraceRunners& runners,
                                     const Progress& progress);
// Whether sizes are picked where the curves bend. That takes several rounds, and LRU's curve.
bool drawsSparsely(const Study& study, const Trace& trace);

}  // namespace clockhand
