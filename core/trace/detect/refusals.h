#pragma once

#include <string>

#include "core/trace/detect/sample.h"

namespace clockhand {

// The message for JSON and for records of several lines, which have no reader; else "".
std::string refusalOf(const Sample& sample);

}  // namespace clockhand
