#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/check/student_answer.h"

namespace clockhand {

// Whether a student's answer is right, and if not, which slips would give it.
struct Explanation {
  // A slip, or two together, that gives the answer.
  struct Cause {
    std::string name;
    std::string sentence;
    std::optional<PolicySpec> policy;  // A policy that shows it, if there is one.
    bool harmless = false;             // A right program does this.
  };

  bool right = false;
  std::string verdict;  // With the right answer.
  std::string finding;  // Introduces the causes, or says that there is none. May be empty.
  std::vector<Cause> causes;
};

// Unrelated policies and two slips together are offered only where no likelier slip fits. Throws
// a UsageError if the policy has no such quantity or its options do not fit, and Cancelled.
Explanation explain(const Problem& problem, const StudentAnswer& answer, Progress& progress);

// Several answers from one piece of work.
struct JointExplanation {
  ReportedCounts rightCounts;
  // Each answer has causes of its own only if there is no common one.
  std::vector<Explanation> answers;
  std::string finding;  // Introduces the common causes, or says that there is none. May be empty.
  std::vector<Explanation::Cause> causes;
};

JointExplanation explain(const Problem& problem, std::span<const StudentAnswer> given,
                         Progress& progress);

// The finding and the causes, as lines for the command line. May be empty.
std::string causesText(const std::string& finding, std::span<const Explanation::Cause> causes);

}  // namespace clockhand
