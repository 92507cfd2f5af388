#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "core/check/program/test_case.h"

namespace clockhand {

// An input with fewer references, fewer frames, fewer writes and plainer addresses for which
// `fails` still holds: the last for which it was true. Unless it is still long or `mayGoOn` ends
// the search, no single reference can be left out of it. It keeps to `sizes`, which ascend. Sizes 0
// and 1 have faults of their own, so it never moves to them.
TestCase shrink(TestCase failing, std::span<const std::uint32_t> sizes,
                const std::function<bool(const TestCase&)>& fails,
                const std::function<bool()>& mayGoOn);

}  // namespace clockhand
