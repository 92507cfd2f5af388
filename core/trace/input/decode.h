#pragma once

#include <memory>

#include "core/trace/input/encoding.h"
#include "core/trace/input/input.h"

namespace clockhand {

// The text of `bytes` as valid UTF-8, without a byte-order mark. If the encoding has to be guessed,
// a note says so, and `guess` gets its name, or "" if there is no answer.
std::unique_ptr<ByteStream> decoded(Buffer bytes, const Encoding& encoding, Messages& messages,
                                    std::optional<std::string>& guess);

}  // namespace clockhand
