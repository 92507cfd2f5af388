#include "core/trace/input/input.h"

#include <algorithm>
#include <cassert>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/system/files.h"
#include "core/system/terminal.h"
#include "core/trace/input/decode.h"
#include "core/trace/input/line_range.h"
#include "core/trace/input/unpack/unpack.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

// Enough for a compressed archive of a compressed file; an archive can also contain itself.
constexpr int mostWrappings = 3;

constexpr std::size_t sniffedBytes = 8 * 1024;

class FileStream : public ByteStream {
 public:
  FileStream(const Source& source, const Messages& messages, Progress& progress)
      : messages_(messages), progress_(progress) {
    if (source.kind == Source::Kind::standardInput) return;
    std::error_code problem;
    if (std::filesystem::is_directory(source.value, problem)) {
      messages.fail("This is a folder. Name one of the files in it.");
    }
    const std::uintmax_t size = std::filesystem::file_size(source.value, problem);
    if (!problem) size_ = static_cast<double>(size);
    opened_.reset(openForReading(source.value));
    if (!opened_) failWithCause("opened");
  }

  std::size_t read(std::span<char> room) override {
    progress_.report(size_ > 0 ? std::min(done_ / size_, 1.0) : 0);
    std::FILE* file = opened_ ? opened_.get() : stdin;
    // A terminal would wait for a second end-of-file key.
    if (std::feof(file)) return 0;
    const std::size_t count = readStream(file, room);
    if (std::ferror(file)) failWithCause("read");
    done_ += static_cast<double>(count);
    return count;
  }

 private:
  struct Close {
    void operator()(std::FILE* file) const { std::fclose(file); }
  };

  [[noreturn]] void failWithCause(std::string_view action) const {
    const std::string cause = std::generic_category().message(errno);
    messages_.fail(fmt::format("The file cannot be {}: {}.", action, lowercase(cause)));
  }

  const Messages& messages_;
  Progress& progress_;
  std::unique_ptr<std::FILE, Close> opened_;
  double size_ = 0;
  double done_ = 0;
};

// A few compressed bytes can take long to unpack, so every layer looks out for cancellation.
class CancellableStream : public ByteStream {
 public:
  CancellableStream(std::unique_ptr<ByteStream> stream, const Progress& progress)
      : stream_(std::move(stream)), progress_(progress) {}

  std::size_t read(std::span<char> room) override {
    progress_.stopIfCancelled();
    return stream_->read(room);
  }

 private:
  std::unique_ptr<ByteStream> stream_;
  const Progress& progress_;
};

Buffer cancellable(std::unique_ptr<ByteStream> stream, const Progress& progress) {
  return Buffer(std::make_unique<CancellableStream>(std::move(stream), progress));
}

std::unique_ptr<ByteStream> unpacked(Buffer& bytes, std::string& name, const Messages& messages) {
  if (auto stream = gzipStream(bytes, messages)) return stream;
  if (auto stream = zstdStream(bytes, messages)) return stream;
  return archiveStream(bytes, name, messages);
}

}  // namespace

Messages::Messages(const Source& source)
    : hasLines_(source.kind != Source::Kind::text ||
                trimmed(source.value).find_first_of("\r\n") != std::string_view::npos) {
  if (source.kind == Source::Kind::file) name_ = shownPath(source.value);
  if (source.kind == Source::Kind::standardInput) name_ = "Standard input";
}

std::string Messages::located(std::string_view sentences) const {
  return name_.empty() ? std::string(sentences) : fmt::format("{}: {}", name_, sentences);
}

std::string Messages::located(LineNumber line, std::string_view sentences) const {
  if (!hasLines_) return located(sentences);
  if (name_.empty()) return fmt::format("Line {}: {}", line, sentences);
  return fmt::format("{}, line {}: {}", name_, line, sentences);
}

void Messages::note(std::string sentences, Note::Kind kind) {
  notes_.push_back({std::move(sentences), kind});
}

void Messages::fail(std::string_view sentences) const {
  throw Error(located(sentences));
}

void Messages::fail(LineNumber line, std::string_view sentences) const {
  throw Error(located(line, sentences));
}

Input::Input(const Source& source, Progress& progress, Content content, std::string_view encoding)
    : Messages(source),
      progress_(progress),
      buffer_(source.kind == Source::Kind::text
                  ? cancellable(streamOf(source.value), progress)
                  : Buffer(std::make_unique<FileStream>(source, *this, progress))),
      fileName_(source.kind == Source::Kind::file ? source.value : ""),
      givenEncoding_(trimmed(encoding)) {
  for (int depth = 0; auto stream = unpacked(buffer_, fileName_, *this); ++depth) {
    if (depth == mostWrappings) fail("This is an archive within archives. Unpack it first.");
    buffer_ = cancellable(std::move(stream), progress);
    for (const std::string_view ending : {".gz", ".zst", ".zstd", ".xz", ".bz2"}) {
      if (hasEnding(ending)) fileName_.erase(fileName_.size() - ending.size());
    }
  }
  undecodedHead_ = buffer_.peek(keptBytes).substr(0, keptBytes);
  if (content == Content::binary) return;
  const auto found = encodingOf(undecodedHead().substr(0, sniffedBytes), givenEncoding_);
  if (!found) return;
  hadByteOrderMark_ = found->name == "UTF-8" && found->markBytes > 0;
  buffer_ = Buffer(decoded(std::move(buffer_), *found, *this, guess_));
  isText_ = true;
}

Input::Input(const Input& whole, std::string_view sample)
    : Messages(whole),
      progress_(whole.progress_),
      buffer_(streamOf(sample)),
      fileName_(whole.fileName_),
      undecodedHead_(whole.undecodedHead_),
      givenEncoding_(whole.givenEncoding_),
      guess_(whole.guess_),
      isText_(whole.isText_) {}

void Input::keepLines(LineRange lines) {
  assert(buffer_.offset() == 0);
  if (lines.isWhole()) return;
  if (!isText_) fail("This is not text, so it has no lines to choose from.");
  buffer_ = Buffer(linesOf(std::move(buffer_), firstLine_, lines, *this));
  firstLine_ = std::max(firstLine_, lines.first);
}

bool Input::hasEnding(std::string_view ending) const {
  return lowercase(fileName_).ends_with(lowercase(ending));
}

std::string inQuotes(std::string_view text) {
  constexpr std::size_t mostShown = 60;
  std::string shown = "'";
  for (std::size_t count = 0; !text.empty() && count < mostShown; ++count) {
    const Character character = firstCharacter(text);
    if (character.code == '\t' || character.code == '\n' || character.code == '\r') {
      if (shown.back() != ' ') shown += ' ';
    } else if (isControl(character.code) || character.code == invalidCode) {
      shown += fmt::format("\\x{:02X}", static_cast<unsigned char>(text[character.bytes - 1]));
    } else {
      shown += text.substr(0, character.bytes);
    }
    text.remove_prefix(character.bytes);
  }
  return shown + (text.empty() ? "'" : "...'");
}

}  // namespace clockhand
