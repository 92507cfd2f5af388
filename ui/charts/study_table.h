#pragma once

#include "ui/charts/wording.h"

namespace clockhand {

// The chart's numbers: a row for each of the findings' stops, or for bars each policy. What has not
// been measured is an empty cell.
Table tableOf(const Findings& findings, const Presentation& presentation);

}  // namespace clockhand
