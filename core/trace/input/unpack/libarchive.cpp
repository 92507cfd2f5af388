#include <algorithm>
#include <cerrno>
#include <exception>
#include <optional>

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include "core/system/utf8_locale.h"
#include "core/trace/input/unpack/unpack.h"

namespace clockhand {
namespace {

constexpr std::size_t zipEndBytes = 22;

// What macOS adds to an archive unasked.
bool isFinderData(std::string_view path) {
  const std::string_view name = path.substr(path.rfind('/') + 1);
  return name == ".DS_Store" || name.starts_with("._") || path.starts_with("__MACOSX/");
}

bool isOfficePart(std::string_view name) {
  const bool inItsFolders = name.starts_with("_rels/") || name.starts_with("docProps/") ||
                            name.starts_with("xl/") || name.starts_with("word/");
  return name == "[Content_Types].xml" || name == "mimetype" ||
         (inItsFolders && (name.ends_with(".xml") || name.ends_with(".rels")));
}

bool endsAsZipDoes(std::string_view tail) {
  const std::size_t end = tail.rfind("PK\5\6");
  return end != std::string_view::npos && tail.size() - end >= zipEndBytes;
}

// With a mark of 48 bits, a checksum of 32, and zeros: up to the next byte, or as padding.
bool endsAsBzip2Does(std::string_view tail) {
  constexpr std::uint64_t mark = 0x177245385090;
  for (; tail.size() >= 11; tail.remove_suffix(1)) {
    std::uint64_t bits = 0;
    for (const char byte : tail.substr(tail.size() - 11, 7)) {
      bits = bits << 8 | static_cast<unsigned char>(byte);
    }
    for (int spare = 0; spare < 8; ++spare) {
      if ((bits >> spare & 0xffff'ffff'ffff) == mark) return true;
    }
    if (tail.back() != '\0') break;
  }
  return false;
}

class ArchiveStream : public ByteStream {
 public:
  ArchiveStream(Buffer packed, const Packing& packing, const Messages& messages)
      : packed_(std::move(packed)), packing_(packing), messages_(messages) {
    if (!archive_) throw std::bad_alloc();
    if (packing.name == "xz") archive_read_support_filter_xz(archive_.get());
    if (packing.name == "bzip2") archive_read_support_filter_bzip2(archive_.get());
    if (packing.name == "zip") archive_read_support_format_zip_streamable(archive_.get());
    if (packing.name == "tar") archive_read_support_format_tar(archive_.get());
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
    if (packing_.name == "zip" || packing_.name == "bzip2") {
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
    const Utf8Locale locale;  // libarchive drops a name that the locale cannot spell.
    for (;;) {
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(archive_.get(), &entry);
      // The warning is about a name that cannot be converted.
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
    if ((packing_.name == "zip" && !endsAsZipDoes(tail_)) ||
        (packing_.name == "bzip2" && !endsAsBzip2Does(tail_))) {
      failAsBroken(messages_, packing_.name);
    }
  }

  Buffer packed_;
  const Packing& packing_;
  const Messages& messages_;
  std::string fileName_;
  std::string tail_;
  std::exception_ptr failure_;
  std::unique_ptr<archive, Free> archive_{archive_read_new()};
};

}  // namespace

std::unique_ptr<ByteStream> archiveStream(Buffer packed, const Packing& packing,
                                          std::string& fileName, const Messages& messages) {
  auto stream = std::make_unique<ArchiveStream>(std::move(packed), packing, messages);
  if (packing.holdsFiles) fileName = stream->fileName();
  return stream;
}

}  // namespace clockhand
