#pragma once

#include <memory>

#include "core/trace/input/encoding.h"
#include "core/trace/input/input.h"

namespace clockhand {

// The text of `bytes` as valid UTF-8, without a byte-order mark. A code page is named in a note.
std::unique_ptr<ByteStream> decoded(Buffer bytes, const Encoding& encoding, Messages& messages);

}  // namespace clockhand
