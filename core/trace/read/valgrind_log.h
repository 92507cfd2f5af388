#pragma once

#include <string_view>

#include "core/trace/syntax/records.h"

namespace clockhand {

// Valgrind's log has its own messages and the traced program's output among the accesses.

// "==123== text" or "--123-- text", perhaps with a time before the process number.
bool isValgrindMessage(std::string_view line);

// Whether the row starts as " S be9accb8,4" does. It may be broken further on.
bool isLikeAccess(const Record& row);

// Output that does not end its line has the next access behind it: "Name:  S be9accb8,4". Returns
// that access, or "".
std::string_view accessAfterOutput(std::string_view line);

}  // namespace clockhand
