#include <new>

#define ZLIB_CONST
#include <zlib.h>

#include "core/trace/input/unpack/unpack.h"

namespace clockhand {
namespace {

// Through zlib, because libarchive does not verify gzip's checksum.
class GzipStream : public ByteStream {
 public:
  GzipStream(Buffer packed, const Messages& messages)
      : packed_(std::move(packed)), messages_(messages) {
    constexpr int gzipOnly = 16;
    if (inflateInit2(&zlib_, MAX_WBITS + gzipOnly) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&zlib_); }

  std::size_t read(std::span<char> room) override {
    zlib_.next_out = reinterpret_cast<Bytef*>(room.data());
    zlib_.avail_out = static_cast<uInt>(room.size());
    while (zlib_.avail_out == room.size() && (inMember_ || startMember())) {
      const std::string_view bytes = packed_.peek(1);
      zlib_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
      zlib_.avail_in = static_cast<uInt>(bytes.size());
      const int status = inflate(&zlib_, Z_NO_FLUSH);
      if (status == Z_MEM_ERROR) throw std::bad_alloc();
      if (status != Z_OK && status != Z_STREAM_END) failAsBroken(messages_, "gzip");
      packed_.skip(bytes.size() - zlib_.avail_in);
      inMember_ = status == Z_OK;
    }
    return room.size() - zlib_.avail_out;
  }

 private:
  // Files may be joined end to end, and padded with zeros.
  bool startMember() {
    while (packed_.peek(1).starts_with('\0')) packed_.skip(1);
    inflateReset(&zlib_);
    return !packed_.peek(1).empty();
  }

  Buffer packed_;
  const Messages& messages_;
  z_stream zlib_{};
  bool inMember_ = true;
};

}  // namespace

std::unique_ptr<ByteStream> gzipStream(Buffer& bytes, const Messages& messages) {
  if (!bytes.peek(3).starts_with("\x1f\x8b\x08")) return nullptr;
  return std::make_unique<GzipStream>(std::move(bytes), messages);
}

}  // namespace clockhand
