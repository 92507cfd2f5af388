#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/help.h"
#include "core/base/text.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

std::string describe(const OptionInfo& option) {
  return helpRow(fmt::format("  :{}=", option.name),
                 fmt::format("{}: {} (default: {})", option.label, validValues(option),
                             option.defaultValue.empty() ? option.whenEmpty : option.defaultValue));
}

// The list of all policies names their common option only once.
std::string describe(const PolicyInfo& policy, bool withWays) {
  std::string summary(policy.summary);
  const std::vector<std::string> aliases(policy.aliases.begin(), policy.aliases.end());
  if (!aliases.empty()) summary += fmt::format(" Also called {}.", listed(aliases, "or"));
  std::string text = helpRow(policy.name, summary);
  for (const OptionInfo& option : policy.options) {
    if (withWays || option.kind != OptionInfo::Kind::ways) text += describe(option);
  }
  return text;
}

int run(const Arguments& arguments) {
  std::string text;
  if (arguments.operands.empty()) {
    for (const PolicyFamily& family : policyFamilies()) {
      text += fmt::format("{}:\n", family.title);
      for (const PolicyInfo& policy : family.policies) text += describe(policy, false);
      text += "\n";
    }
    text += "Every policy of a fixed size can be made set-associative:\n" + describe(waysOption());
    text += "\nOptions follow the name, as in clock:load-bit=0.\n";
  } else {
    const PolicySpec spec = parsePolicy(arguments.operands.front());
    text = describe(spec.info(), true) + "\n";
    for (const RuleLine& line : spec.rule()) text += line.text + "\n";
  }
  print(text);
  return 0;
}

}  // namespace

Command policiesCommand() {
  return {.name = "policies",
          .operands = "[POLICY]",
          .summary = "List the policies and their options, or show one policy's rule.",
          .examples = {"clockhand policies", "clockhand policies clock:load-bit=0"},
          .run = run};
}

}  // namespace clockhand
