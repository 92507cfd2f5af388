#pragma once

#include <cstdio>

namespace clockhand {

bool isTerminal(std::FILE* stream);

}  // namespace clockhand
