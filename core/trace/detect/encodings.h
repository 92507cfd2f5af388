#pragma once

#include <string>

#include "core/trace/input/input.h"

namespace clockhand {

// Throws a ReadError that offers another encoding, if that one turns the first bytes into plain
// numbers and names while the guessed one does not, or the input was taken for binary data.
void offerOtherEncodings(const Input& input, const ReadOptions& given, const std::string& located);

}  // namespace clockhand
