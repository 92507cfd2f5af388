#include "app/cli/run_choice.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "app/cli/console.h"
#include "core/base/lists.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// With no -n, a policy that varies in size has no ceiling.
std::vector<RunGroup> withoutCeilings(const RunGroup& all) {
  std::vector<RunGroup> groups;
  for (const PolicySpec& spec : all.policies) {
    const auto sizes = spec.info().variableSize ? std::vector{unlimitedFrames} : all.sizes;
    if (groups.empty() || groups.back().sizes != sizes) groups.push_back({{}, sizes});
    groups.back().policies.push_back(spec);
  }
  return groups;
}

}  // namespace

Flag firstFrameFlag() {
  return {"--first-frame", "0|1", "The number of the first frame (default 1; CSV and JSON keep 1)"};
}

RunRequest::RunRequest(const Arguments& arguments)
    : firstFrame_(arguments.number("--first-frame", 0, 1)),
      typedPolicies_(arguments.value("--policy")),
      typedSizes_(arguments.value("--frames")) {
  // Under translation a hand names a physical frame, and those count from 0.
  const bool mayTranslate =
      std::ranges::any_of(std::array{"--start", "--translate", "--tlb", "--free-frames"},
                          [&](const char* flag) { return arguments.has(flag); });
  if (typedPolicies_)
    given_.policies = parsePolicies(*typedPolicies_, mayTranslate ? 0 : firstFrame_.value_or(1));
  if (typedSizes_ && !hasBytes(*typedSizes_)) given_.sizes = parseSizes(*typedSizes_);
}

std::size_t RunChoice::count() const {
  std::size_t runs = 0;
  for (const RunGroup& group : groups) runs += group.policies.size() * group.sizes.size();
  return runs;
}

RunChoice RunRequest::choiceFor(const LoadedTrace& input,
                                const std::vector<PolicySpec>& usual) const {
  const HierarchyPtr hierarchy =
      input.hierarchyFor(typedPolicies_ ? given_.policies : transformed(input.panes, &Pane::spec));
  const Frame firstFrame =
      hierarchy && hierarchy->translates ? 0 : firstFrame_.value_or(input.firstFrame);
  const auto placed = [&](const PolicySpec& spec) {
    return spec.numberedFrom(firstFrame).within(hierarchy);
  };
  RunGroup filled;
  if (typedSizes_) filled.sizes = parseSizes(*typedSizes_, input.trace->pageSize());
  if (typedPolicies_)
    filled.policies = transformed(parsePolicies(*typedPolicies_, firstFrame), placed);
  std::vector<RunGroup> panes;
  for (const Pane& pane : input.panes) {
    panes.push_back({{placed(pane.spec)}, {pane.frames}});
    if (!typedPolicies_) addOnce(filled.policies, panes.back().policies.front());
    if (!typedSizes_ && pane.frames != unlimitedFrames) addOnce(filled.sizes, pane.frames);
  }
  if (filled.policies.empty()) filled.policies = transformed(usual, placed);
  if (filled.sizes.empty()) filled.sizes = {input.defaultFrames};

  std::string flags;
  if (!typedPolicies_) {
    flags +=
        fmt::format(" -p {}", fmt::join(transformed(filled.policies, &PolicySpec::typedText), ","));
  }
  const bool asSaved = !panes.empty() && !typedPolicies_ && !typedSizes_;
  const std::vector<RunGroup> groups = asSaved        ? panes
                                       : !typedSizes_ ? withoutCeilings(filled)
                                                      : std::vector{filled};
  const auto isSized = [](const RunGroup& group) { return group.sizes.front() != unlimitedFrames; };
  if (!typedSizes_ && std::ranges::any_of(groups, isSized)) {
    flags += fmt::format(" -n {}", fmt::join(filled.sizes, ","));
  }
  if (flags.empty()) return {groups};
  return {groups, panes.empty() ? fmt::format("By default:{}.", flags)
                                : fmt::format("From {}:{}.", input.name, flags)};
}

StepRange stepRangeOf(const Arguments& arguments, Position length) {
  const std::uint64_t from = arguments.number("--from", 1, length).value_or(1);
  const std::uint64_t to = arguments.number("--to", from, UINT64_MAX).value_or(length);
  return {static_cast<Position>(from - 1),
          static_cast<Position>(std::min<std::uint64_t>(to, length))};
}

std::vector<TimelinePtr> timelinesOf(const RunChoice& choice, const TracePtr& trace,
                                     const Arguments& arguments) {
  std::vector<TimelinePtr> timelines;
  for (const RunGroup& group : choice.groups) {
    for (const PolicySpec& spec : group.policies) {
      for (const std::uint32_t frames : group.sizes) {
        ConsoleProgress progress(arguments, "Running");
        timelines.push_back(std::make_shared<const Timeline>(trace, spec, frames, progress));
      }
    }
  }
  return timelines;
}

}  // namespace clockhand
