#pragma once

#include <string>
#include <string_view>

namespace clockhand {

// The likeliest code page, as iconv names it, of a sample that is not UTF-8.
std::string codePageOf(std::string_view sample);

}  // namespace clockhand
