#include "ui/pages/charts/document_study.h"

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "core/scenario/chart_study.h"
#include "core/scenario/pane.h"

namespace clockhand {
namespace {

std::uint32_t suggestedFrames(const Document& document) {
  return defaultFrames({.trace = document.trace(), .format = document.origin().reading.format});
}

// The size that a file gets on being opened is nobody's choice, unless its header names it.
bool sizeWasChosen(const Document& document, std::uint32_t frames) {
  const Origin& origin = document.origin();
  const bool suggested = origin.reading.trace && !origin.typed && !origin.reading.labHeader &&
                         !origin.inScenario && (!origin.request || origin.request->sizes.empty());
  return !suggested || frames != suggestedFrames(document);
}

std::vector<PolicySpec> policiesFor(const Document& document, const ChartSettings& settings) {
  const PolicyRole role = infoOf(settings.kind).role;
  std::vector<PolicySpec> policies;
  if (!settings.policies.contains(role)) {
    // A chart shows no frames, so their numbers must not tell two policies apart.
    for (const Pane& pane : document.panes()) policies.push_back(pane.spec.numberedFrom(1));
    policies = suitablePolicies(role, policies, true);
    return transformed(policies,
                       [](const PolicySpec& spec) { return spec.within(nullptr).numberedFrom(1); });
  }
  policies = parsePolicies(settings.policies.at(role));
  if (document.trace()->preload().empty()) {
    for (PolicySpec& spec : policies) spec.clearStart();
  }
  return fittedPolicies(role, policies);
}

}  // namespace

std::vector<PolicySpec> chartPolicies(const Document& document) {
  return policiesFor(document, document.scenario().chart);
}

Study studyOf(const Document& document) {
  return studyOf(document, document.scenario().chart);
}

Study studyOf(const Document& document, const ChartSettings& settings) {
  const Scenario& scenario = document.scenario();
  Study study = studyOf(settings);
  study.detail = Study::Detail::screen;
  study.traces = {{document.name().toStdString(), document.trace(),
                   scenario.file ? scenario.file->options : ReadOptions()}};
  const PolicySpec& first = scenario.panes.front().spec;
  study.policies = transformed(policiesFor(document, settings), [&](const PolicySpec& spec) {
    return spec.placedAs(first).numberedFrom(first.hierarchy().translates ? 0 : 1);
  });
  takeSizeOfPanes(study, scenario.panes);
  const bool chosen = study.frames && sizeWasChosen(document, *study.frames);
  if (study.kind != ChartKind::resident && !study.frames) study.frames = suggestedFrames(document);
  if (study.info().has(ChartKindInfo::mark)) {
    study.marked = settings.marked.value_or(chosen || study.kind != ChartKind::size);
  }
  return study;
}

std::vector<Pane> panesOf(const Study& study, const Document& document) {
  std::vector<Pane> charted;
  for (const PolicySpec& spec : study.policies) {
    const Pane pane{
        spec.placedAs(document.panes().front().spec),
        study.unlimited(spec) ? unlimitedFrames : study.frames.value_or(unlimitedFrames)};
    if (!spec.whyInvalid(pane.frames, *document.trace())) charted.push_back(pane);
  }
  if (charted.size() <= mostPanes) return charted.empty() ? document.panes() : charted;
  std::vector<Pane> kept = document.panes();
  std::erase_if(kept, [&](const Pane& pane) { return !contains(charted, pane); });
  return kept.empty() ? std::vector(charted.begin(), charted.begin() + mostPanes) : kept;
}

void editChart(Document& document, const QString& action,
               const std::function<void(ChartSettings&)>& change, Undo undo) {
  document.edit(action, [&](Scenario& scenario) { change(scenario.chart); }, undo);
}

}  // namespace clockhand
