#pragma once

#include <span>
#include <vector>

#include "core/check/lab/judge.h"

namespace clockhand {

// The fewest known slips that account for the ratios that a program printed for one algorithm.
// Empty if those are right, or if no slips give them all. Size 1 is left aside, since programs
// that make the same slip differ there.
std::vector<Slip> diagnose(std::span<const Trial> trials);

}  // namespace clockhand
