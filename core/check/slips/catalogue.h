#pragma once

#include <vector>

#include "core/check/slips/slips.h"

// The known slips, by their kind. Each function adds those that can happen on the problem.

namespace clockhand {

using Slips = std::vector<Slip>;

// In the policy's rule: another option, a neighbouring policy, a wrong variant.
void addRuleSlips(Slips& slips, const Problem& problem);
// Every policy that addRuleSlips() leaves out.
void addOtherPolicies(Slips& slips, const Problem& problem);
void addSizeSlips(Slips& slips, const Problem& problem);

void addMissCountSlips(Slips& slips, const Problem& problem);
void addWriteSlips(Slips& slips);
void addTimeSlips(Slips& slips, const Problem& problem);

// In what the cache is given: its start, and the words or the addresses.
void addStartSlips(Slips& slips, const Problem& problem);
void addEmptyFrameSlips(Slips& slips, const Problem& problem);
void addWordSlips(Slips& slips, const Problem& problem);
void addModifySlip(Slips& slips, const Problem& problem);
void addPageSizeSlips(Slips& slips, const Problem& problem);

}  // namespace clockhand
