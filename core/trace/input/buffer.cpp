#include "core/trace/input/buffer.h"

#include <algorithm>
#include <cstring>

namespace clockhand {
namespace {

// Small enough to stay in the processor's cache between being read and being parsed.
constexpr std::size_t readBytes = 128 * 1024;

class TextStream : public ByteStream {
 public:
  explicit TextStream(std::string_view text) : rest_(text) {}

  std::size_t read(std::span<char> room) override {
    const std::size_t count = rest_.copy(room.data(), room.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

}  // namespace

std::unique_ptr<ByteStream> streamOf(std::string_view text) {
  return std::make_unique<TextStream>(text);
}

std::size_t Buffer::read(std::span<char> room) {
  if (start_ == end_) return ended_ ? 0 : stream_->read(room);
  const std::size_t count = peek(1).copy(room.data(), room.size());
  skip(count);
  return count;
}

void Buffer::fill(std::size_t least) {
  if (start_ > 0) {
    std::memmove(bytes_.data(), bytes_.data() + start_, end_ - start_);
    dropped_ += start_;
    end_ -= std::exchange(start_, 0);
  }
  while (end_ < least && !ended_) {
    if (capacity_ - end_ < stepBytes_ / 2) {
      bytes_.resize(end_ + stepBytes_);
      capacity_ = end_ + stepBytes_;
    }
    const std::size_t count = stream_->read({bytes_.data() + end_, capacity_ - end_});
    end_ += count;
    if (end_ == capacity_) stepBytes_ = std::min(4 * stepBytes_, readBytes);
    ended_ = count == 0;
  }
}

}  // namespace clockhand
