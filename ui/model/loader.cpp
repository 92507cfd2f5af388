#include "ui/model/loader.h"

#include <algorithm>

#include <QScopedValueRollback>

#include "core/base/error.h"
#include "core/policy/registry.h"
#include "core/scenario/defaults.h"
#include "ui/model/examples.h"
#include "ui/model/workspace.h"

namespace clockhand {
namespace {

constexpr const char* generatedFormat = "generated";

// Each policy at each size; what the request leaves out comes from `panes`.
std::vector<PaneSetting> requestedPanes(const OpenRequest& request,
                                        std::vector<PaneSetting> panes) {
  if (!request.policies.empty()) {
    const std::uint32_t frames = panes.front().frames;
    panes.clear();
    for (const PolicySpec& spec : request.policies) panes.push_back({spec.text(), frames});
  }
  if (request.sizes.empty()) return panes;
  std::vector<PaneSetting> sized;
  for (const PaneSetting& pane : panes) {
    if (!sized.empty() && sized.back().policy == pane.policy) continue;
    for (const std::uint32_t frames : request.sizes) sized.push_back({pane.policy, frames});
  }
  return sized;
}

}  // namespace

Loader::Loader(Workspace& workspace, QObject* parent)
    : QObject(parent), workspace_(workspace), job_(this) {
  connect(&job_, &BackgroundJob::failed, this, &Loader::failed);
  connect(&workspace, &Workspace::scenarioChanged, this, [this] {
    if (!accepting_) forgetRequest();
  });
}

void Loader::open(OpenRequest request) {
  request_ = std::move(request);
  typing_ = false;
  job_.start(
      "Reading the trace",
      [source = request_.source.value_or(examples().front().source), options = request_.options](
          Progress& progress) { return openInput(source, options, progress); },
      [this](OpenedInput input) {
        try {
          accept(std::move(input));
        } catch (const Error& problem) {
          Q_EMIT failed(problem.what());
        }
      });
}

void Loader::type(const QString& text) {
  request_ = {.source = Source::text(text.toStdString())};
  typing_ = true;
  job_.start(
      "Reading the references",
      [source = *request_.source](Progress& progress) { return readTrace(source, {}, progress); },
      [this](const Reading& reading) {
        workspace_.setTrace(reading.trace);
        Q_EMIT opened(reading);
      });
}

void Loader::adopt(Scenario scenario) {
  // A series of generated traces is looked at with the same panes, while they are small enough.
  const auto tooLarge = [&](const Pane& pane) { return pane.frames > scenario.trace->pageCount(); };
  if (lastFormat_ != generatedFormat || std::ranges::any_of(workspace_.panes(), tooLarge)) {
    scenario.panes = panesFor({.trace = scenario.trace, .format = generatedFormat});
  }
  workspace_.setScenario(std::move(scenario));
  lastFormat_ = generatedFormat;
}

void Loader::accept(OpenedInput input) {
  Scenario& scenario = input.scenario;
  const bool namesPanes = !scenario.panes.empty();
  const bool overridden = !request_.policies.empty() || !request_.sizes.empty();
  if (!namesPanes && (overridden || input.reading.format != lastFormat_)) {
    scenario.panes = panesFor(input.reading);
  }
  if (overridden) scenario.panes = requestedPanes(request_, scenario.panes);
  if (overridden && !request_.source) scenario.title = scenario.note = "";
  if (request_.preload) scenario.preload = request_.preload;

  const QScopedValueRollback accepting(accepting_, true);
  workspace_.setScenario(std::move(scenario));
  lastFormat_ = namesPanes ? "" : input.reading.format;
  Q_EMIT opened(input.reading);
}

void Loader::forgetRequest() {
  job_.drop();
  request_ = {};
  typing_ = false;
  lastFormat_.clear();
  Q_EMIT superseded();
}

std::vector<PaneSetting> Loader::panesFor(const Reading& reading) const {
  std::vector<PaneSetting> panes = workspace_.scenario().panes;
  // The two levels came with the text, and go with it.
  if (lastFormat_ == "words" && panes.size() == 1 && workspace_.panes()[0].spec.info().twoLevels) {
    panes[0].policy = defaultPolicy().text();
  }
  return suggestedPanes(reading, std::move(panes));
}

}  // namespace clockhand
