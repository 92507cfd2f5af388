#pragma once

#include <functional>

#include "core/check/lab/cases.h"

namespace clockhand {

// An input with fewer references, fewer frames and lower page numbers for which `fails` still
// holds: the last for which it was true. Unless it is still long or `mayGoOn` ends the search,
// no single reference can be left out of it. Sizes 0 and 1 have faults of their own, so it never
// moves to them.
LabCase shrink(LabCase failing, const std::function<bool(const LabCase&)>& fails,
               const std::function<bool()>& mayGoOn);

}  // namespace clockhand
