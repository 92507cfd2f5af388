#pragma once

#include <functional>
#include <vector>

#include "core/analysis/study.h"
#include "core/scenario/scenario.h"

// From a chart's settings to what must be measured, for the command and the page alike.
namespace clockhand {

// With the settings that its kind has. The traces, policies and current size are left empty.
Study studyOf(const ChartSettings& settings);

// What a lab report shows: bars, the curves of each trace, and the chart that is `shown` if it is
// of another kind. `studyFor` gives a chart's study with all of the traces.
std::vector<Study> reportStudies(const ChartSettings& shown,
                                 const std::function<Study(const ChartSettings&)>& studyFor);

// Takes the current size from the first pane that has one, if any does. It limits caches of
// variable size unless a pane has no limit.
void takeSizeOfPanes(Study& study, const std::vector<Pane>& panes);

// The policies that a kind shows when the user chose none. `panes` are those of the scenario or the
// trace's header, and may be empty. With `andUsual`, the usual ones to compare join them, unless
// one has several levels, and so several lines of its own.
std::vector<PolicySpec> suitablePolicies(PolicyRole role, const std::vector<PolicySpec>& panes,
                                         bool andUsual);

// The user's choice, cut down or filled up to what the kind needs.
std::vector<PolicySpec> fittedPolicies(PolicyRole role, std::vector<PolicySpec> chosen);

}  // namespace clockhand
