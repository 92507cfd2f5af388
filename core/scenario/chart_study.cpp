#include "core/scenario/chart_study.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

bool hasVariableSize(const PolicySpec& spec) {
  return spec.info().variableSize;
}

void addEachOnce(std::vector<PolicySpec>& policies, const std::vector<PolicySpec>& more) {
  for (const PolicySpec& spec : more) addOnce(policies, spec);
}

// One line covers every value of a policy's option, so each is there once.
void addVariedOnce(std::vector<PolicySpec>& policies, const PolicySpec& spec) {
  const auto same = [&](const PolicySpec& other) { return &other.info() == &spec.info(); };
  if (hasVariableSize(spec) && std::ranges::none_of(policies, same)) policies.push_back(spec);
}

void addEveryVaried(std::vector<PolicySpec>& policies) {
  for (const PolicyInfo* policy : allPolicies()) addVariedOnce(policies, PolicySpec(*policy));
}

}  // namespace

Study studyOf(const ChartSettings& settings) {
  const ChartKindInfo& info = infoOf(settings.kind);
  Study study{.kind = settings.kind};
  if (info.has(ChartKindInfo::sizes) && !settings.sizes.empty()) {
    study.sizes = parseChartSizes(settings.sizes);
  }
  if (info.has(ChartKindInfo::metric)) {
    study.quantity = settings.quantity.value_or(info.usualQuantity);
  }
  if (info.has(ChartKindInfo::logarithmic)) study.logarithmic = settings.logarithmic;
  if (info.has(ChartKindInfo::yAxis)) study.yAxis = settings.yAxis;
  if (info.has(ChartKindInfo::window)) study.window = settings.window;
  study.threeCs = info.has(ChartKindInfo::threeCs) && settings.threeCs;
  return study;
}

std::vector<Study> reportStudies(const ChartSettings& shown,
                                 const std::function<Study(const ChartSettings&)>& studyFor) {
  std::vector<ChartKind> kinds{ChartKind::bars, ChartKind::size};
  addOnce(kinds, shown.kind);
  std::vector<Study> studies;
  for (const ChartKind kind : kinds) {
    ChartSettings settings = shown;
    settings.changeKind(kind);
    Study study = studyFor(settings);
    study.detail = Study::Detail::picture;
    if (kind == ChartKind::bars) {
      studies.push_back(study);
    } else {
      for (const NamedTrace& trace : study.traces) studies.emplace_back(study).traces = {trace};
    }
  }
  return studies;
}

void takeSizeOfPanes(Study& study, const std::vector<Pane>& panes) {
  // That chart measures the size, so it takes none.
  if (study.kind == ChartKind::resident) return;
  if (sizeOf(panes) != unlimitedFrames) study.frames = sizeOf(panes);
  study.ceiling = study.frames && !contains(panes, unlimitedFrames, &Pane::frames);
}

std::vector<PolicySpec> suitablePolicies(PolicyRole role, const std::vector<PolicySpec>& panes,
                                         bool andUsual) {
  std::vector<PolicySpec> policies;
  if (role == PolicyRole::varied) {
    for (const PolicySpec& spec : panes) addVariedOnce(policies, spec);
    addEveryVaried(policies);
    return fittedPolicies(role, policies);
  }
  const bool levels =
      std::ranges::any_of(panes, [](const PolicySpec& spec) { return spec.levelCount() > 1; });
  if (role == PolicyRole::compared && (panes.empty() || (andUsual && !levels))) {
    policies = defaultPolicies();
  }
  addEachOnce(policies, panes);
  if (policies.empty()) policies = {defaultPolicy()};
  return fittedPolicies(role, policies);
}

std::vector<PolicySpec> fittedPolicies(PolicyRole role, std::vector<PolicySpec> chosen) {
  if (role == PolicyRole::none) return {};
  if (role == PolicyRole::mapped && chosen.size() > mostMappedPolicies) {
    chosen.erase(chosen.begin() + mostMappedPolicies, chosen.end());
  }
  if (role != PolicyRole::varied) return chosen;

  std::vector<PolicySpec> policies;
  for (const PolicySpec& spec : chosen) addVariedOnce(policies, spec);
  if (policies.empty()) addEveryVaried(policies);
  std::erase_if(chosen, hasVariableSize);
  addEachOnce(policies, chosen.empty() ? std::vector{parsePolicy("lru"), optimalPolicy()} : chosen);
  return policies;
}

}  // namespace clockhand
