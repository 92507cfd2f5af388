#pragma once

#include <memory>
#include <string>

#include "core/trace/input/input.h"

namespace clockhand {

// Whether the bytes start as gzip, zstd, xz, bzip2, zip or tar do.
bool isPacked(Buffer& bytes);

// The one file in `packed`, whose name replaces `fileName`. The stream throws an Error if the
// archive is cut short, is damaged or holds a second file.
std::unique_ptr<ByteStream> unpacked(Buffer packed, std::string& fileName,
                                     const Messages& messages);

}  // namespace clockhand
