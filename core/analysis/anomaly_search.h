#pragma once

#include <vector>

#include "core/analysis/study_passes.h"

// The search for Belady's anomaly between the sizes that a chart plots.
namespace clockhand {

// Every size that the runs' curves leave out, for as many runs as take about a second together.
// Policies that can have no anomaly are not run.
std::vector<StudyPass> passesBetweenSizes(const StudyResult& result, TraceRunners& runners);

// Where the misses do not rise from one point of `plotted` to the next, but do rise among the
// `others` between them, the two sizes of the greatest such rise become points too.
void addHiddenAnomalies(SizeCurve& plotted, const SizeCurve& others);

}  // namespace clockhand
