#pragma once

#include <string>

#include "core/trace/rows/fields.h"

namespace clockhand {

// "process and page", or "page (field 2) and operation (field 4)".
std::string rolesInWords(const Fields& fields);
// For a button: "Read as process and page".
std::string labelOf(const Fields& fields);

}  // namespace clockhand
