#include "ui/model/workspace.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/policy/registry.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

std::vector<Pane> panesOf(const Scenario& scenario) {
  if (scenario.panes.size() > mostPanes) {
    throw UsageError(fmt::format("The window shows at most {} caches side by side, not {}.",
                                 mostPanes, scenario.panes.size()));
  }
  std::vector<Pane> panes;
  for (const PaneSetting& setting : scenario.panes) {
    panes.push_back({parsePolicy(setting.policy), setting.frames});
    if (const auto reason = panes.back().spec.misfit(setting.frames)) throw UsageError(*reason);
  }
  return panes;
}

std::vector<Pane> withoutStartOptions(std::vector<Pane> panes) {
  for (Pane& pane : panes) pane.spec.clearStart();
  return panes;
}

}  // namespace

Workspace::Workspace(const Scenario& scenario) {
  setScenario(scenario);
}

QString Workspace::name() const {
  if (!scenario_.title.empty()) return qs(scenario_.title);
  return scenario_.file ? qs(scenario_.file->path.filename().string()) : QString();
}

void Workspace::setScenario(Scenario scenario) {
  std::vector<Pane> panes =
      scenario.panes.empty() ? withoutStartOptions(panes_) : panesOf(scenario);
  trace_ = withPreload(scenario.trace, scenario.preload);
  scenario_ = std::move(scenario);
  scenario_.position = std::min(scenario_.position, trace_->length());
  storePanes(std::move(panes));
  Q_EMIT scenarioChanged();
  Q_EMIT traceChanged();
  Q_EMIT panesChanged();
  Q_EMIT positionChanged();
}

void Workspace::setTrace(TracePtr trace) {
  scenario_ = {.panes = scenario_.panes,
               .trace = std::move(trace),
               .preload = scenario_.preload,
               .position = position()};
  trace_ = withPreload(scenario_.trace, scenario_.preload);
  scenario_.position = std::min(position(), trace_->length());
  Q_EMIT traceChanged();
  Q_EMIT positionChanged();
}

void Workspace::setPreload(TracePtr preload) {
  trace_ = withPreload(scenario_.trace, preload);
  scenario_.preload = std::move(preload);
  if (!scenario_.preload) storePanes(withoutStartOptions(panes_));
  Q_EMIT traceChanged();
  Q_EMIT panesChanged();
}

void Workspace::setPanes(std::vector<Pane> panes) {
  if (panes == panes_) return;
  storePanes(std::move(panes));
  Q_EMIT panesChanged();
}

void Workspace::setPosition(Position position) {
  position = std::min(position, trace_->length());
  if (std::exchange(scenario_.position, position) != position) Q_EMIT positionChanged();
}

void Workspace::storePanes(std::vector<Pane> panes) {
  panes_ = std::move(panes);
  scenario_.panes.clear();
  for (const Pane& pane : panes_) scenario_.panes.push_back({pane.spec.text(), pane.frames});
}

}  // namespace clockhand
