#pragma once

#include "core/report/charts/study_labels.h"

namespace clockhand {

// The chart's numbers, with its facts. Against size and along the trace, there is a row
// for each of the result's x values. What has not been measured is an empty cell.
Table tableOf(const StudyResult& result, const Presentation& presentation);

}  // namespace clockhand
