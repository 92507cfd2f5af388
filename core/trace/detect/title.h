#pragma once

#include <cstddef>
#include <string_view>

#include "core/trace/input/input.h"

namespace clockhand {

// The length of the title lines and the label ahead of the pages in `head`, or 0. Words are a
// title only if what follows is plainly different: numbers, addresses, letters.
std::size_t titleBytes(std::string_view head, const Messages& messages);

}  // namespace clockhand
