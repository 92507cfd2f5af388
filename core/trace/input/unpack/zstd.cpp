#include <new>

#include <zstd.h>
#include <zstd_errors.h>

#include "core/trace/input/unpack/unpack.h"

namespace clockhand {
namespace {

// Through libzstd, because libarchive refuses the large windows of zstd --long.
class ZstdStream : public ByteStream {
 public:
  ZstdStream(Buffer packed, const Messages& messages)
      : packed_(std::move(packed)), messages_(messages) {
    if (!context_) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  std::size_t read(std::span<char> room) override {
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    while (out.pos == 0) {
      const std::string_view bytes = packed_.peek(1);
      if (bytes.empty() && !inFrame_) break;
      ZSTD_inBuffer in{bytes.data(), bytes.size(), 0};
      const std::size_t status = ZSTD_decompressStream(context_.get(), &out, &in);
      if (ZSTD_getErrorCode(status) == ZSTD_error_memory_allocation) throw std::bad_alloc();
      inFrame_ = status != 0;
      if (ZSTD_isError(status) != 0 || (inFrame_ && bytes.empty() && out.pos == 0)) {
        failAsBroken(messages_, "zstd");
      }
      packed_.skip(in.pos);
    }
    return out.pos;
  }

 private:
  Buffer packed_;
  const Messages& messages_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  bool inFrame_ = true;
};

}  // namespace

std::unique_ptr<ByteStream> zstdStream(Buffer& bytes, const Messages& messages) {
  const std::string_view magic = bytes.peek(4).substr(0, 4);
  // pzstd starts with a frame that is skipped.
  if (magic != "\x28\xb5\x2f\xfd" && magic != "\x50\x2a\x4d\x18") return nullptr;
  return std::make_unique<ZstdStream>(std::move(bytes), messages);
}

}  // namespace clockhand
