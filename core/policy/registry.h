#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/engine/policy_spec.h"

namespace clockhand {

struct PolicyFamily {
  std::string_view title;
  std::vector<PolicyInfo> policies;
};

// Every policy, grouped and ordered as menus and help show them. The first family is the
// course's own, which a menu shows at once; it may fold the others away.
std::span<const PolicyFamily> policyFamilies();
std::vector<const PolicyInfo*> allPolicies();
// The last option of every policy of fixed size.
OptionInfo waysOption();

// "name" or "name:option=value:option=value", in any letter case. Throws a UsageError.
PolicySpec parsePolicy(std::string_view text, Frame firstFrame = 1);
// Several of those, separated by commas.
std::vector<PolicySpec> parsePolicies(std::string_view text, Frame firstFrame = 1);

// What is shown when the user names no policy: one to step, and several to compare.
PolicySpec defaultPolicy();
std::vector<PolicySpec> defaultPolicies();
// What a further level or a TLB runs when the user names no policy, as most caches with sets do.
PolicySpec defaultLevelPolicy();
// The best possible policy, against which a miss is judged.
PolicySpec optimalPolicy();

}  // namespace clockhand
