#pragma once

#include <string>

#include "core/trace/input/input.h"

namespace clockhand {

// The guess of a code page is taken as it is. But where another encoding makes plain numbers and
// names of the first bytes, and the guess does not, this throws a ReadError that offers it. So it
// does for text that was taken for binary data.
void offerOtherEncodings(const Input& input, const ReadOptions& given, const std::string& located);

}  // namespace clockhand
