#pragma once

#include <vector>

#include "core/check/slips/slips.h"

// The known slips, by their kind. Each function adds those that can happen on the problem.

namespace clockhand {

// In the policy's rule: another option, a neighbouring policy, a wrong variant.
void addRuleSlips(std::vector<Slip>& slips, const Problem& problem);
// Every policy that those leave out.
void addOtherPolicies(std::vector<Slip>& slips, const Problem& problem);
void addSizeSlips(std::vector<Slip>& slips, const Problem& problem);

void addMissCountSlips(std::vector<Slip>& slips, const Problem& problem);
void addWriteSlips(std::vector<Slip>& slips);

// In what the cache is given: its start, and the words or the addresses.
void addStartSlips(std::vector<Slip>& slips, const Problem& problem);
void addEmptyFrameSlips(std::vector<Slip>& slips, const Problem& problem);
void addWordSlips(std::vector<Slip>& slips, const Problem& problem);
void addPageSizeSlips(std::vector<Slip>& slips, const Problem& problem);

}  // namespace clockhand
