#include "app/cli/run_choice.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/engine/sweep.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

template <class T>
void addOnce(std::vector<T>& items, const T& item) {
  if (std::ranges::find(items, item) == items.end()) items.push_back(item);
}

std::string withCommas(const auto& items, const auto& textOf) {
  std::string text;
  for (const auto& item : items) text += (text.empty() ? "" : ",") + textOf(item);
  return text;
}

}  // namespace

RunRequest::RunRequest(const Arguments& arguments) {
  if (const auto text = arguments.value("--policy")) given_.policies = parsePolicies(*text);
  if (const auto text = arguments.value("--frames")) given_.sizes = parseSizes(*text);
}

RunChoice RunRequest::choiceFor(const LoadedTrace& input,
                                const std::vector<PolicySpec>& usual) const {
  RunGroup filled = given_;
  std::vector<RunGroup> panes;
  for (const PaneSetting& pane : input.panes) {
    panes.push_back({{parsePolicy(pane.policy)}, {pane.frames}});
    if (given_.policies.empty()) addOnce(filled.policies, panes.back().policies.front());
    if (given_.sizes.empty()) addOnce(filled.sizes, pane.frames);
  }
  if (filled.policies.empty()) filled.policies = usual;
  if (filled.sizes.empty()) filled.sizes = {input.defaultFrames};

  std::string flags;
  if (given_.policies.empty()) {
    flags += " -p " + withCommas(filled.policies, [](const auto& spec) { return spec.text(); });
  }
  if (given_.sizes.empty()) {
    flags += " -n " + withCommas(filled.sizes, [](auto size) { return std::to_string(size); });
  }
  if (flags.empty()) return {{filled}};
  if (panes.empty()) return {{filled}, fmt::format("By default:{}.", flags)};
  const bool asSaved = given_.policies.empty() && given_.sizes.empty();
  return {asSaved ? panes : std::vector{filled}, fmt::format("From {}:{}.", input.name, flags)};
}

}  // namespace clockhand
