#include "core/policy/registry.h"

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"

namespace clockhand {

// Each is defined in the policy's own file.
PolicyInfo fifoPolicy(), lruPolicy(), minPolicy(), clockPolicy(), secondChancePolicy(),
    oneLevelMruPolicy(), twoLevelMruPolicy(), enhancedSecondChancePolicy(),
    secondChanceQueuePolicy(), evictMruPolicy(), lfuPolicy(), randomPolicy(), nruPolicy(),
    agingPolicy(), lifoPolicy(), mfuPolicy(), gclockPolicy(), lruKPolicy(), plruPolicy(),
    workingSetPolicy(), pffPolicy(), sievePolicy(), arcPolicy(), s3FifoPolicy();

namespace {

std::vector<PolicyFamily> withCommonOptions(std::vector<PolicyFamily> families) {
  for (PolicyFamily& family : families) {
    for (PolicyInfo& policy : family.policies) {
      if (policy.variableSize) continue;
      policy.options.push_back(waysOption());
      policy.options.push_back({.name = "write",
                                .label = "Write policy",
                                .phrase = "write-{}",
                                .defaultValue = "back",
                                .choices = {"back", "through"},
                                .aboutWrites = true});
      policy.options.push_back({.name = "allocate",
                                .label = "Write allocate",
                                .phrase = "{} write-allocate",
                                .defaultValue = "yes",
                                .choices = {"yes", "no"},
                                .aboutWrites = true});
    }
  }
  return families;
}

// Real policies whose names are a letter or two from ours. A hint would lead to other numbers.
constexpr std::string_view absentPolicies =
    "2q car cart clock-pro clockpro lfru lfuda lirs lrfu mq nfu nmru slru tinylfu tlru vmin "
    "wsclock ws-clock";

std::string adviceOn(const std::string& name) {
  if (contains(split(absentPolicies, ' '), name)) {
    return " It is a real policy, but none of Clockhand's follows its rule.";
  }
  const std::size_t digits = name.find_first_of("0123456789");
  const std::string stem = name.substr(0, digits);
  if (digits != name.npos && (stem == "lru" || stem == "lru-")) {
    return fmt::format(" For LRU-K, write lru-k:k={}.", name.substr(digits));
  }
  std::vector<std::string> known;
  for (const PolicyInfo* policy : allPolicies()) {
    known.emplace_back(policy->name);
    known.insert(known.end(), policy->aliases.begin(), policy->aliases.end());
  }
  // The nearest name may be another policy than was meant, so the hint says what it does.
  const std::string hint = spellingHint(name, known);
  for (const std::string& candidate : known) {
    if (hint.find("'" + candidate + "'") == hint.npos) continue;
    return fmt::format("{} Its rule is: {}", hint, parsePolicy(candidate).info().summary);
  }
  return "";
}

const PolicyInfo& findPolicy(std::string_view typed) {
  const std::string name = lowercase(typed);
  for (const PolicyInfo* policy : allPolicies()) {
    if (policy->name == name || contains(policy->aliases, name)) return *policy;
  }
  if (name == "mru") {
    throw UsageError(
        "Courses use 'mru' for two opposite things. Choose one-level-mru, the list that keeps the "
        "most recently used page (it counts as lru does), or evict-mru, which evicts that page.");
  }
  throw UsageError(fmt::format("There is no policy '{}'.{} 'clockhand policies' lists them all.",
                               typed, adviceOn(name)));
}

}  // namespace

std::span<const PolicyFamily> policyFamilies() {
  static const std::vector<PolicyFamily> families = withCommonOptions({
      {"Course policies",
       {fifoPolicy(), lruPolicy(), minPolicy(), clockPolicy(), secondChancePolicy(),
        oneLevelMruPolicy(), twoLevelMruPolicy(), enhancedSecondChancePolicy()}},
      {"More from the textbook",
       {secondChanceQueuePolicy(), evictMruPolicy(), lfuPolicy(), randomPolicy(), nruPolicy(),
        agingPolicy()}},
      {"More from exams", {lifoPolicy(), mfuPolicy(), gclockPolicy(), lruKPolicy(), plruPolicy()}},
      {"Caches that grow and shrink", {workingSetPolicy(), pffPolicy()}},
      {"Modern caches", {sievePolicy(), arcPolicy(), s3FifoPolicy()}},
  });
  return families;
}

OptionInfo waysOption() {
  return {.name = "ways",
          .label = "Associativity",
          .phrase = "{}-way",
          .kind = OptionInfo::Kind::ways,
          .whenEmpty = "no sets",
          .least = 1};
}

std::vector<const PolicyInfo*> allPolicies() {
  std::vector<const PolicyInfo*> all;
  for (const PolicyFamily& family : policyFamilies()) {
    for (const PolicyInfo& policy : family.policies) all.push_back(&policy);
  }
  return all;
}

PolicySpec parsePolicy(std::string_view text, Frame firstFrame) {
  const std::vector<std::string_view> parts = split(text, ':');
  PolicySpec spec = PolicySpec(findPolicy(trimmed(parts.front()))).numberedFrom(firstFrame);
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

std::vector<PolicySpec> parsePolicies(std::string_view text, Frame firstFrame) {
  return transformed(split(text, ','),
                     [&](std::string_view part) { return parsePolicy(part, firstFrame); });
}

PolicySpec defaultPolicy() {
  return parsePolicy("clock");
}

PolicySpec defaultLevelPolicy() {
  return parsePolicy("lru");
}

std::vector<PolicySpec> defaultPolicies() {
  return parsePolicies("fifo,lru,min,clock,second-chance");
}

PolicySpec optimalPolicy() {
  return parsePolicy("min");
}

}  // namespace clockhand
