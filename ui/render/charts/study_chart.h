#pragma once

#include <optional>

#include "core/report/charts/study_labels.h"
#include "ui/render/charts/chart.h"

namespace clockhand {

// Has no plot until there is something to show. A callout's id is its index in anomaliesOf().
// Which anomalies are large enough to circle depends on the `zoom`.
Chart chartOf(const StudyResult& result, const Presentation& presentation,
              std::optional<Chart::Range> zoom = {});

}  // namespace clockhand
