#include "core/policy/registry.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {

// Each is defined in the policy's own file.
PolicyInfo fifoPolicy(), lruPolicy(), minPolicy(), clockPolicy(), secondChancePolicy(),
    oneLevelMruPolicy(), twoLevelMruPolicy(), enhancedSecondChancePolicy(),
    secondChanceQueuePolicy(), evictMruPolicy(), lfuPolicy(), randomPolicy(), nruPolicy(),
    agingPolicy(), sievePolicy(), arcPolicy(), s3FifoPolicy();

std::span<const PolicyFamily> policyFamilies() {
  static const std::vector<PolicyFamily> families{
      {"Course policies",
       {fifoPolicy(), lruPolicy(), minPolicy(), clockPolicy(), secondChancePolicy(),
        oneLevelMruPolicy(), twoLevelMruPolicy(), enhancedSecondChancePolicy()}},
      {"More from the textbook",
       {secondChanceQueuePolicy(), evictMruPolicy(), lfuPolicy(), randomPolicy(), nruPolicy(),
        agingPolicy()}},
      {"Modern caches", {sievePolicy(), arcPolicy(), s3FifoPolicy()}},
  };
  return families;
}

namespace {

const PolicyInfo& findPolicy(std::string_view typed) {
  const std::string name = lowercase(typed);
  std::vector<std::string> known;
  for (const PolicyInfo* policy : allPolicies()) {
    if (policy->name == name || std::ranges::count(policy->aliases, name) > 0) return *policy;
    known.emplace_back(policy->name);
    known.insert(known.end(), policy->aliases.begin(), policy->aliases.end());
  }
  if (name == "mru") {
    throw UsageError(
        "Courses use 'mru' for two opposite things. Choose one-level-mru, the list that keeps the "
        "most recently used page (it counts as lru does), or evict-mru, which evicts that page.");
  }
  throw UsageError(fmt::format("There is no policy '{}'.{} 'clockhand policies' lists them.", typed,
                               spellingHint(name, known)));
}

}  // namespace

std::vector<const PolicyInfo*> allPolicies() {
  std::vector<const PolicyInfo*> all;
  for (const PolicyFamily& family : policyFamilies()) {
    for (const PolicyInfo& policy : family.policies) all.push_back(&policy);
  }
  return all;
}

PolicySpec parsePolicy(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  PolicySpec spec(findPolicy(trimmed(parts.front())));
  for (const std::string_view part : std::span(parts).subspan(1)) {
    const std::vector<std::string_view> sides = split(part, '=');
    if (sides.size() != 2 || trimmed(sides[1]).empty()) {
      throw UsageError(
          fmt::format("Write an option as name=value, not '{}' (in '{}').", part, text));
    }
    spec.set(sides[0], sides[1]);
  }
  return spec;
}

std::vector<PolicySpec> parsePolicies(std::string_view text) {
  std::vector<PolicySpec> specs;
  for (const std::string_view part : split(text, ',')) specs.push_back(parsePolicy(part));
  return specs;
}

PolicySpec defaultPolicy() {
  return parsePolicy("clock");
}

std::vector<PolicySpec> defaultPolicies() {
  return parsePolicies("fifo,lru,min,clock,second-chance");
}

PolicySpec optimalPolicy() {
  return parsePolicy("min");
}

}  // namespace clockhand
