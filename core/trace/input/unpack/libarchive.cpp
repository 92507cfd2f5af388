#include <algorithm>
#include <array>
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

struct Packing {
  std::string_view name;
  int (*support)(archive*);
  bool holdsFiles = false;
};

// One at a time: within a tar.xz, libarchive would stop before it had checked the xz's end.
const std::array packings{Packing{"xz", archive_read_support_filter_xz},
                          Packing{"bzip2", archive_read_support_filter_bzip2},
                          Packing{"tar", archive_read_support_format_tar, true},
                          Packing{"zip", archive_read_support_format_zip_streamable, true}};

using ArchiveReader = std::unique_ptr<archive, decltype(&archive_read_free)>;

// Null if libarchive would have to run another program.
ArchiveReader readerFor(const Packing& packing) {
  ArchiveReader reader(archive_read_new(), archive_read_free);
  if (!reader) throw std::bad_alloc();
  if (!packing.holdsFiles) {
    archive_read_support_format_raw(reader.get());
    archive_read_support_format_empty(reader.get());
  }
  if (packing.support(reader.get()) != ARCHIVE_OK) reader.reset();
  return reader;
}

bool isStartOf(const Packing& packing, std::string_view head) {
  const ArchiveReader reader = readerFor(packing);
  if (!reader) return false;
  const bool opens = archive_read_open_memory(reader.get(), head.data(), head.size()) == ARCHIVE_OK;
  // A filter that recognises the head may still fail to open it, because the rest is missing.
  return packing.holdsFiles ? opens : !opens || archive_filter_count(reader.get()) > 1;
}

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
    check(archive_read_open(archive_.get(), this, nullptr, supply, nullptr));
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
  ArchiveReader archive_ = readerFor(packing_);
};

}  // namespace

std::unique_ptr<ByteStream> archiveStream(Buffer& bytes, std::string& fileName,
                                          const Messages& messages) {
  const std::string_view head = bytes.peek(512).substr(0, 512);
  const bool hasZero = head.find('\0') != std::string_view::npos;
  // libarchive would take zeros for an empty tar, and a page named PK001 for a zip.
  if (head.empty() || head[0] == '\0' || (!hasZero && head.starts_with("PK00"))) return nullptr;
  for (const Packing& packing : packings) {
    if (!isStartOf(packing, head)) continue;
    auto stream = std::make_unique<ArchiveStream>(std::move(bytes), packing, messages);
    if (packing.holdsFiles) fileName = stream->fileName();
    return stream;
  }
  // libarchive does not know these by a broken header, and they could then pass for text.
  if (head.size() < 14 && head.starts_with("BZh")) failAsBroken(messages, "bzip2");
  if (hasZero && head.find("ustar", 257) == 257) failAsBroken(messages, "tar");
  return nullptr;
}

}  // namespace clockhand
