#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/input/buffer.h"
#include "core/trace/read_trace.h"

namespace clockhand {

// A line's number, from 1.
using LineNumber = std::uint64_t;

// What messages call an input, and the notes that are gathered while it is read.
class Messages {
 public:
  explicit Messages(const Source& source);

  // Throw an Error that starts with the input's name.
  [[noreturn]] void fail(std::string_view sentences) const;
  [[noreturn]] void fail(LineNumber line, std::string_view sentences) const;

  void note(std::string sentences) { notes_.push_back(std::move(sentences)); }
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  std::string name_;  // Empty for typed text.
  bool hasLines_;
  std::vector<std::string> notes_;
};

// A source that is open and decompressed and, if it is text, decoded to valid UTF-8.
// The source and the progress must outlive it.
class Input : public Messages {
 public:
  enum class Content { detect, binary };

  Input(const Source& source, Progress& progress, Content content = Content::detect);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  Buffer& buffer() { return buffer_; }
  void stopIfCancelled() const { progress_.stopIfCancelled(); }
  bool isText() const { return isText_; }

  // Whether the file's name, less that of its compression, ends so in any letter case.
  bool hasEnding(std::string_view ending) const;

 private:
  const Progress& progress_;
  Buffer buffer_;
  std::string fileName_;
  bool isText_ = false;
};

// The user's text in quotes for a message: shortened, with control characters spelled out.
std::string inQuotes(std::string_view text);

}  // namespace clockhand
