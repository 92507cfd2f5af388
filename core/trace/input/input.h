#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/base/error.h"
#include "core/trace/input/buffer.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// The bytes are invalid in their encoding, or the encoding cannot be detected. Only reading an
// Input throws it.
class EncodingError : public Error {
 public:
  using Error::Error;
};

// What messages call an input, and the notes that are gathered while it is read.
class Messages {
 public:
  explicit Messages(const Source& source);

  // The sentences, prefixed with the input's name and the line, as in an error message.
  std::string located(std::string_view sentences) const;
  std::string located(LineNumber line, std::string_view sentences) const;
  // Throw an Error that starts with the input's name.
  [[noreturn]] void fail(std::string_view sentences) const;
  [[noreturn]] void fail(LineNumber line, std::string_view sentences) const;

  void note(std::string sentences, Note::Kind kind = Note::Kind::general);
  const std::vector<Note>& notes() const { return notes_; }

  // The number of the line at which the text begins.
  LineNumber firstLine() const { return firstLine_; }

 protected:
  LineNumber firstLine_ = 1;

 private:
  std::string name_;  // Empty for typed text.
  bool hasLines_;
  std::vector<Note> notes_;
};

// A source that is open and decompressed and, if it is text, decoded to valid UTF-8.
// The source and the progress must outlive it.
class Input : public Messages {
 public:
  static constexpr std::size_t keptBytes = 32 * 1024;  // Of undecodedHead().

  enum class Content { detect, binary };

  // An `encoding` takes the place of the guessed one. Throws a UsageError if it is unknown.
  Input(const Source& source, Progress& progress, Content content = Content::detect,
        std::string_view encoding = {});
  // Text from the start of `whole`, which must outlive this, to try a reading on.
  Input(const Input& whole, std::string_view sample);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  Buffer& buffer() { return buffer_; }
  void stopIfCancelled() const { progress_.stopIfCancelled(); }
  bool isText() const { return isText_; }
  // Whether the text began with UTF-8's byte-order mark, which has been dropped.
  bool hadByteOrderMark() const { return hadByteOrderMark_; }
  // Up to 32 KiB from the start, unpacked but not decoded.
  std::string_view undecodedHead() const { return undecodedHead_; }
  // Whether what has been read so far called for a guess, even one that found no answer.
  bool encodingIsGuessed() const { return guess_.has_value(); }
  // The name that was guessed or given, if any. As the `encoding` it gives the same text.
  const std::string& encoding() const { return guess_ ? *guess_ : givenEncoding_; }

  // Leaves only these lines in the text, of which nothing must have been taken.
  void keepLines(LineRange lines);

  // Whether the file's name, less that of its compression, ends so in any letter case.
  bool hasEnding(std::string_view ending) const;

 private:
  const Progress& progress_;
  Buffer buffer_;
  std::string fileName_;
  std::string undecodedHead_;
  std::string givenEncoding_;
  std::optional<std::string> guess_;
  bool isText_ = false;
  bool hadByteOrderMark_ = false;
};

// The user's text in quotes for a message: shortened, with control characters spelled out.
std::string inQuotes(std::string_view text);

}  // namespace clockhand
