// Each library that unpacks has a file here. Its function returns null, and takes nothing, if the
// bytes are not of its kind. Its stream throws an Error if they are cut short or damaged.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include <fmt/format.h>

#include "core/trace/input/input.h"

namespace clockhand {

std::unique_ptr<ByteStream> gzipStream(Buffer& bytes, const Messages& messages);
std::unique_ptr<ByteStream> zstdStream(Buffer& bytes, const Messages& messages);
// For xz and bzip2, and for a zip or tar of one file, whose name replaces `fileName`.
std::unique_ptr<ByteStream> archiveStream(Buffer& bytes, std::string& fileName,
                                          const Messages& messages);

[[noreturn]] inline void failAsBroken(const Messages& messages, std::string_view packing) {
  messages.fail(
      fmt::format("This {} archive is truncated or damaged. Download or copy it again.", packing));
}

}  // namespace clockhand
