#pragma once

#include <cassert>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/system/large_array.h"

namespace clockhand {

// Bytes that arrive once and in order, as from a pipe.
class ByteStream {
 public:
  virtual ~ByteStream() = default;

  // Fills some of `room`, which is not empty, and returns how much: 0 only at the end.
  virtual std::size_t read(std::span<char> room) = 0;
};

// A stream over `text`, which must outlive it.
std::unique_ptr<ByteStream> streamOf(std::string_view text);

// A window that slides over a stream, so that bytes can be looked at before they are taken.
class Buffer {
 public:
  explicit Buffer(std::unique_ptr<ByteStream> stream) : stream_(std::move(stream)) {}

  // The next bytes: at least `least` unless the stream ends first. Valid until the next peek().
  std::string_view peek(std::size_t least) {
    if (end_ - start_ < least && !ended_) fill(least);
    return {bytes_.data() + start_, end_ - start_};
  }

  // Takes bytes that peek() has shown.
  void skip(std::size_t count) {
    assert(count <= end_ - start_);
    start_ += count;
  }
  std::size_t offset() const { return dropped_ + start_; }

  // Takes bytes as ByteStream::read() does. Those not yet peeked at bypass the window.
  std::size_t read(std::span<char> room);

 private:
  void fill(std::size_t least);

  std::unique_ptr<ByteStream> stream_;
  LargeArray<char> bytes_;
  std::size_t capacity_ = 0;
  std::size_t stepBytes_ = 2048;  // Starts small, because detection opens many on a few bytes.
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::size_t dropped_ = 0;
  bool ended_ = false;
};

// Takes all that is left.
inline std::string restOf(Buffer& buffer) {
  std::string rest;
  for (std::string_view piece; !(piece = buffer.peek(1)).empty(); buffer.skip(piece.size()))
    rest += piece;
  return rest;
}

}  // namespace clockhand
