#include "core/trace/input/decompress.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/input/unpack/unpack.h"

namespace clockhand {
namespace {

using namespace std::string_view_literals;

constexpr std::array packings{
    Packing{"gzip", 0, "\x1f\x8b\x08"},
    Packing{"zstd", 0, "\x28\xb5\x2f\xfd"},
    Packing{"zstd", 0, "\x50\x2a\x4d\x18"},  // From pzstd.
    Packing{"xz", 0, "\xfd\x37zXZ\0"sv},
    Packing{"bzip2", 4, "1AY&SY"},
    Packing{"bzip2", 4, "\x17\x72\x45\x38\x50\x90"},  // Empty.
    Packing{"zip", 0, "PK\3\4", true},
    Packing{"zip", 0, "PK\5\6", true},  // Empty.
    Packing{"tar", 257, "ustar\0"sv, true},
    Packing{"tar", 257, "ustar  \0"sv, true},
};

const Packing* packingOf(Buffer& bytes) {
  const std::string_view head = bytes.peek(512);
  for (const Packing& packing : packings) {
    if (head.substr(std::min(packing.offset, head.size())).starts_with(packing.signature)) {
      return &packing;
    }
  }
  return nullptr;
}

}  // namespace

void failAsBroken(const Messages& messages, std::string_view packing) {
  messages.fail(
      fmt::format("This {} archive is truncated or damaged. Download or copy it again.", packing));
}

bool isPacked(Buffer& bytes) {
  return packingOf(bytes) != nullptr;
}

std::unique_ptr<ByteStream> unpacked(Buffer packed, std::string& fileName,
                                     const Messages& messages) {
  const Packing& packing = *packingOf(packed);
  for (const std::string_view ending : {".gz", ".zst", ".zstd", ".xz", ".bz2"}) {
    if (lowercase(fileName).ends_with(ending)) fileName.erase(fileName.size() - ending.size());
  }
  if (packing.name == "gzip") return gzipStream(std::move(packed), messages);
  if (packing.name == "zstd") return zstdStream(std::move(packed), messages);
  return archiveStream(std::move(packed), packing, fileName, messages);
}

}  // namespace clockhand
