// Each library that unpacks has a file here.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "core/trace/input/input.h"

namespace clockhand {

struct Packing {
  std::string_view name;
  std::size_t offset;
  std::string_view signature;
  bool holdsFiles = false;
};

std::unique_ptr<ByteStream> gzipStream(Buffer packed, const Messages& messages);
std::unique_ptr<ByteStream> zstdStream(Buffer packed, const Messages& messages);
// For every other packing. If that holds files, the name of the one in it replaces `fileName`.
std::unique_ptr<ByteStream> archiveStream(Buffer packed, const Packing& packing,
                                          std::string& fileName, const Messages& messages);

[[noreturn]] void failAsBroken(const Messages& messages, std::string_view packing);

}  // namespace clockhand
