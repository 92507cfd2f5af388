#include "tests/support/every_policy.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "tests/support/traces.h"

namespace clockhand::test {

std::vector<std::string> everyPolicy() {
  std::vector<std::string> texts;
  for (const PolicyInfo* policy : allPolicies()) {
    texts.emplace_back(policy->name);
    for (const OptionInfo& option : policy->options) {
      // The cache follows the rules for writes, so a few policies of each kind are enough for
      // those.
      const bool triesWrites = contains(
          std::array{"lru", "min", "clock", "two-level-mru", "aging", "arc"}, policy->name);
      if (option.setsStart || (option.aboutWrites && !triesWrites)) continue;
      const std::string_view number = policy->name == "plru" ? "4" : "3";
      for (const std::string_view value :
           option.choices.empty() ? std::vector{number} : option.choices) {
        if (value != option.defaultValue)
          texts.push_back(fmt::format("{}:{}={}", policy->name, option.name, value));
      }
    }
  }
  return texts;
}

PolicySpec PolicyTest::spec() const {
  return parsePolicy(GetParam());
}

void PolicyTest::forRandomRuns(
    int count, const std::function<void(const TracePtr&, std::uint32_t)>& check) const {
  constexpr std::array<std::uint32_t, 13> sizes{3, 1, 2, 0, 4, 5, 7, 10, 21, 64, 3, 67, 130};
  if (spec().ways()) count = (count + 1) / 2;  // The rule itself is tried without sets.
  for (int seed = 0; seed < count && !HasFailure(); ++seed) {
    const std::uint32_t ways = spec().ways().value_or(1);
    const std::uint32_t frames = (sizes[seed % sizes.size()] + ways - 1) / ways * ways;
    if (spec().whyInvalid(frames)) continue;
    SCOPED_TRACE(fmt::format("seed {}, {} frames", seed, frames));
    check(randomTrace(seed, 150 + 8 * frames, 4 + 4 * frames), frames);
  }
}

std::string policyTestName(const testing::TestParamInfo<std::string>& info) {
  std::string name = info.param;
  std::ranges::replace_if(name, [](unsigned char letter) { return !std::isalnum(letter); }, '_');
  return name;
}

TimelinePtr timelineOf(const TracePtr& trace, std::string_view policy, std::uint32_t frames,
                       Position spacing) {
  Progress progress;
  return std::make_shared<Timeline>(trace, parsePolicy(policy), frames, progress, spacing);
}

}  // namespace clockhand::test
