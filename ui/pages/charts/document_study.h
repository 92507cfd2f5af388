#pragma once

#include <functional>
#include <vector>

#include "core/analysis/study.h"
#include "ui/model/document.h"

// The chart that the document asks for.
namespace clockhand {

// The user's own choice for the present kind of chart, or else what suits the panes.
std::vector<PolicySpec> chartPolicies(const Document& document);

// Of the document's trace alone, with no focus.
Study studyOf(const Document& document);
// The same for other settings than the document's.
Study studyOf(const Document& document, const ChartSettings& settings);

// The caches with which to step through a chart along the trace: its own, or where those are too
// many, the document's that are among them.
std::vector<Pane> panesOf(const Study& study, const Document& document);

// Document::edit(), for the chart's settings.
void editChart(Document& document, const QString& action,
               const std::function<void(ChartSettings&)>& change, Undo undo = Undo::own);

}  // namespace clockhand
