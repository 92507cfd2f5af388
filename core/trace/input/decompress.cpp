#include "core/trace/input/decompress.h"

#include <algorithm>
#include <array>
#include <exception>
#include <optional>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

using namespace std::string_view_literals;

struct Packing {
  std::string_view name;
  std::size_t offset;
  std::string_view signature;
  int (*enable)(archive*);  // Null for gzip.
  bool holdsFiles = false;
};

constexpr std::array packings{
    Packing{"gzip", 0, "\x1f\x8b\x08", nullptr},
    Packing{"zstd", 0, "\x28\xb5\x2f\xfd", archive_read_support_filter_zstd},
    Packing{"zstd", 0, "\x50\x2a\x4d\x18", archive_read_support_filter_zstd},  // From pzstd.
    Packing{"xz", 0, "\xfd\x37zXZ\0"sv, archive_read_support_filter_xz},
    Packing{"bzip2", 4, "1AY&SY", archive_read_support_filter_bzip2},
    Packing{"bzip2", 4, "\x17\x72\x45\x38\x50\x90", archive_read_support_filter_bzip2},  // Empty.
    Packing{"zip", 0, "PK\3\4", archive_read_support_format_zip_streamable, true},
    Packing{"zip", 0, "PK\5\6", archive_read_support_format_zip_streamable, true},  // Empty.
    Packing{"tar", 257, "ustar\0"sv, archive_read_support_format_tar, true},
    Packing{"tar", 257, "ustar  \0"sv, archive_read_support_format_tar, true},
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

[[noreturn]] void failAsBroken(const Messages& messages, std::string_view packing) {
  messages.fail(
      fmt::format("This {} archive is truncated or damaged. Download or copy it again.", packing));
}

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

// What macOS adds to an archive unasked.
bool isFinderData(const std::filesystem::path& path) {
  return path.filename() == ".DS_Store" || path.filename().string().starts_with("._");
}

bool isOfficePart(std::string_view name) {
  return name == "[Content_Types].xml" || name == "mimetype" || name.starts_with("_rels/") ||
         name.starts_with("docProps/") || name.starts_with("xl/") || name.starts_with("word/");
}

class ArchiveStream : public ByteStream {
 public:
  ArchiveStream(Buffer packed, const Packing& packing, const Messages& messages)
      : packed_(std::move(packed)), packing_(packing), messages_(messages) {
    if (!archive_) throw std::bad_alloc();
    packing.enable(archive_.get());
    if (!packing.holdsFiles) {
      archive_read_support_format_raw(archive_.get());
      archive_read_support_format_empty(archive_.get());
    }
    check(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
    // Bytes that no filter took for its own would be passed on as they are.
    if (!packing.holdsFiles && archive_filter_count(archive_.get()) < 2) check(ARCHIVE_FATAL);
    const auto name = nextFile();
    if (!name) messages.fail(fmt::format("This {} archive is empty.", packing.name));
    if (isOfficePart(*name)) {
      messages.fail("This is an office document, not a trace. Save it as CSV or plain text.");
    }
    fileName_ = *name;
  }

  const std::string& fileName() const { return fileName_; }

  std::size_t read(std::span<char> room) override {
    const la_ssize_t count = archive_read_data(archive_.get(), room.data(), room.size());
    check(count);
    if (count == 0) finish();
    return static_cast<std::size_t>(count);
  }

 private:
  struct Free {
    void operator()(archive* reader) const { archive_read_free(reader); }
  };

  // An exception must not pass through libarchive, so it waits in failure_.
  static la_ssize_t supply(archive* /*reader*/, void* self, const void** block) {
    auto& stream = *static_cast<ArchiveStream*>(self);
    try {
      const std::string_view bytes = stream.takeBlock();
      *block = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      stream.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  std::string_view takeBlock() {
    const std::string_view bytes = packed_.peek(1);
    packed_.skip(bytes.size());
    if (packing_.name == "zip") {
      constexpr std::size_t longestEndRecord = zipEndBytes + 0xffff;
      tail_ += bytes;
      tail_.erase(0, tail_.size() - std::min(tail_.size(), longestEndRecord));
    }
    return bytes;
  }

  void check(la_ssize_t status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status >= 0) return;
    if (archive_errno(archive_.get()) == ENOMEM) throw std::bad_alloc();
    // Asked before it has recognised a format, libarchive follows a stray pointer.
    const bool isZip = archive_format(archive_.get()) == ARCHIVE_FORMAT_ZIP;
    if (isZip && archive_read_has_encrypted_entries(archive_.get()) > 0) {
      messages_.fail("This archive needs a password. Unpack it first.");
    }
    failAsBroken(messages_, packing_.name);
  }

  std::optional<std::string> nextFile() {
    for (;;) {
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(archive_.get(), &entry);
      // The warning is about a name that the locale cannot spell.
      check(status == ARCHIVE_WARN ? ARCHIVE_OK : status);
      if (status == ARCHIVE_EOF) return std::nullopt;
      const char* spelled = archive_entry_pathname(entry);
      std::string name = spelled ? spelled : "";
      if (archive_entry_filetype(entry) == AE_IFREG && !isFinderData(name)) return name;
    }
  }

  void finish() {
    if (const auto second = packing_.holdsFiles ? nextFile() : std::nullopt) {
      messages_.fail(fmt::format(
          "This {} archive holds more than one file ({} and {}). Unpack it and open one of them.",
          packing_.name, inQuotes(fileName_), inQuotes(*second)));
    }
    // What follows the data has checks of its own: a checksum around a tar, a zip's end record.
    while (!takeBlock().empty()) {
    }
    if (packing_.name != "zip") return;
    const std::size_t end = tail_.rfind("PK\5\6");
    if (end == std::string::npos || tail_.size() - end < zipEndBytes)
      failAsBroken(messages_, "zip");
  }

  static constexpr std::size_t zipEndBytes = 22;

  Buffer packed_;
  const Packing& packing_;
  const Messages& messages_;
  std::string fileName_;
  std::string tail_;
  std::exception_ptr failure_;
  std::unique_ptr<archive, Free> archive_{archive_read_new()};
};

}  // namespace

bool isPacked(Buffer& bytes) {
  return packingOf(bytes) != nullptr;
}

std::unique_ptr<ByteStream> unpacked(Buffer packed, std::string& fileName,
                                     const Messages& messages) {
  const Packing& packing = *packingOf(packed);
  for (const std::string_view ending : {".gz", ".zst", ".zstd", ".xz", ".bz2"}) {
    if (lowercase(fileName).ends_with(ending)) fileName.erase(fileName.size() - ending.size());
  }
  if (!packing.enable) return std::make_unique<GzipStream>(std::move(packed), messages);
  auto stream = std::make_unique<ArchiveStream>(std::move(packed), packing, messages);
  if (packing.holdsFiles) fileName = stream->fileName();
  return stream;
}

}  // namespace clockhand
