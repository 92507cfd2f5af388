#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/check/figure.h"

namespace clockhand {

// Why a student's figure is what it is.
struct Explanation {
  // A slip, or two together, that gives the figure.
  struct Cause {
    std::string name;
    std::string sentence;
    std::optional<PolicySpec> policy;  // A policy that shows it, if there is one.
  };

  bool right = false;
  std::string verdict;  // With the right figure.
  std::string finding;  // Introduces the causes, or says that there is none. May be empty.
  std::vector<Cause> causes;
};

// Two slips together are offered only where no single one fits. Throws a UsageError if the
// policy has no such quantity or its options do not fit, and Cancelled.
Explanation explain(const Problem& problem, const Figure& figure, Progress& progress);

}  // namespace clockhand
