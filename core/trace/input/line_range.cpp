#include "core/trace/input/line_range.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"

namespace clockhand {
namespace {

class LineRangeStream : public ByteStream {
 public:
  LineRangeStream(Buffer text, LineNumber first, LineRange lines, const Messages& messages)
      : text_(std::move(text)), line_(first), lines_(lines), messages_(messages) {}

  std::size_t read(std::span<char> room) override {
    if (!std::exchange(begun_, true)) skipToFirstLine();
    if (lines_.last == LineRange::toTheEnd) return text_.read(room);
    const std::string_view taken = takeBefore(lines_.last + 1, room.size());
    return taken.copy(room.data(), room.size());
  }

 private:
  void skipToFirstLine() {
    if (line_ >= lines_.first) return;
    while (!takeBefore(lines_.first, SIZE_MAX).empty()) {
    }
    if (!text_.peek(1).empty()) return;
    messages_.fail(fmt::format("There is no line {}: the input has only {}.", lines_.first,
                               counted(line_ - (atLineStart_ ? 1 : 0), "line")));
  }

  // At most `most` bytes that come before line `end`. None if there are no more.
  std::string_view takeBefore(LineNumber end, std::size_t most) {
    const std::string_view text = text_.peek(2);
    // A CR ends its line only if no LF follows, so the last byte waits for the next.
    most = std::min(most, text.size() - (text.size() > 1 ? 1 : 0));
    std::size_t at = 0;
    for (; at < most && line_ < end; ++at) {
      atLineStart_ = text[at] == '\n' || (text[at] == '\r' && text.substr(at + 1, 1) != "\n");
      line_ += atLineStart_ ? 1 : 0;
    }
    text_.skip(at);
    return text.substr(0, at);
  }

  Buffer text_;
  LineNumber line_;
  LineRange lines_;
  const Messages& messages_;
  bool begun_ = false;
  bool atLineStart_ = true;
};

}  // namespace

std::unique_ptr<ByteStream> linesOf(Buffer text, LineNumber first, LineRange lines,
                                    const Messages& messages) {
  return std::make_unique<LineRangeStream>(std::move(text), first, lines, messages);
}

}  // namespace clockhand
