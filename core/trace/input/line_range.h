#pragma once

#include <memory>

#include "core/trace/input/input.h"

namespace clockhand {

// The chosen `lines` of a text whose first line has the number `first`. What follows them is not
// read. The stream throws an Error if the text ends before them.
std::unique_ptr<ByteStream> linesOf(Buffer text, LineNumber first, LineRange lines,
                                    const Messages& messages);

}  // namespace clockhand
