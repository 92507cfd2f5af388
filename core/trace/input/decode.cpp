#include "core/trace/input/decode.h"

#include <new>
#include <utility>

#include <fmt/format.h>
#include <uchardet.h>

#include "core/system/text_converter.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

constexpr std::size_t decodedBlockBytes = 64 * 1024;

std::string detectedEncoding(std::string_view bytes) {
  const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(),
                                                                       uchardet_delete);
  if (uchardet_handle_data(detector.get(), bytes.data(), bytes.size()) != 0) throw std::bad_alloc();
  uchardet_data_end(detector.get());
  return uchardet_get_charset(detector.get());
}

// ASCII passes untouched. The first block with other bytes settles an encoding that has no name.
class DecodedStream : public ByteStream {
 public:
  DecodedStream(Buffer bytes, const Encoding& encoding, Messages& messages,
                std::optional<std::string>& guess)
      : bytes_(std::move(bytes)), messages_(messages), guess_(guess), encoding_(encoding.name) {
    bytes_.skip(encoding.markBytes);
    if (encoding_.empty() || encoding_ == "UTF-8") return;
    converter_ = TextConverter::from(encoding_);
    if (converter_) return;
    throw UsageError(
        fmt::format("This system knows no encoding {}. Choose one such as UTF-8, UTF-16, "
                    "Windows-1252 or GBK, or save the file as UTF-8.",
                    inQuotes(encoding_)));
  }

  std::size_t read(std::span<char> room) override {
    if (unread_.empty() && !converter_ && held_.empty()) {
      const std::string_view bytes(room.data(), bytes_.read(room));
      if (asciiLength(bytes) == bytes.size()) return bytes.size();
      held_ = bytes;
    }
    while (unread_.empty() && !ended_) decodeBlock();
    const std::size_t count = unread_.copy(room.data(), room.size());
    unread_.remove_prefix(count);
    return count;
  }

 private:
  // The text before an invalid byte is handed on first, since it may be all that is wanted.
  void decodeBlock() {
    const std::string_view more = bytes_.peek(decodedBlockBytes).substr(0, decodedBlockBytes);
    held_ += more;
    bytes_.skip(more.size());
    // The last bytes may be the start of a character still to come.
    const std::size_t unsure = more.size() < decodedBlockBytes ? 0 : mostCharacterBytes - 1;
    if (encoding_.empty()) settleEncoding(unsure);

    text_.clear();
    std::string_view rest = held_;
    while (const std::size_t used = decode(rest)) rest.remove_prefix(used);
    if (text_.empty() && rest.size() > unsure) failAt(rest);
    ended_ = unsure == 0 && rest.empty();
    if (ended_ && converter_) converter_->finish(text_);
    held_.erase(0, held_.size() - rest.size());
    unread_ = text_;
  }

  void settleEncoding(std::size_t unsure) {
    encoding_ = "UTF-8";
    if (utf8Length(held_) + unsure >= held_.size()) return;
    const std::string name = detectedEncoding(held_);
    if (!name.empty() && name != "UTF-8") converter_ = TextConverter::from(name);
    guess_ = converter_ ? name : "";
    if (!converter_) return;
    encoding_ = name;
    messages_.note(fmt::format("The text is not UTF-8, so it was read as {}, a guess.", name),
                   Note::Kind::encoding);
  }

  // Appends a valid start of `bytes` to text_, and returns its size.
  std::size_t decode(std::string_view bytes) {
    if (bytes.empty()) return 0;
    // Windows is slow on a piece that ends inside a character, so pieces are short.
    if (converter_) return converter_->convert(bytes.substr(0, 4096), text_);
    const std::size_t valid = utf8Length(bytes);
    text_ += bytes.substr(0, valid);
    return valid;
  }

  [[noreturn]] void failAt(std::string_view rest) const {
    std::string seen;
    for (const unsigned char byte : rest.substr(0, 4)) seen += fmt::format(" {:02X}", byte);
    throw EncodingError(messages_.located(
        fmt::format("The text is not valid {} at the {}{}. Name its encoding with --encoding, or "
                    "save it again as UTF-8.",
                    encoding_, rest.size() == 1 ? "last byte," : "bytes", seen)));
  }

  Buffer bytes_;
  Messages& messages_;
  std::optional<std::string>& guess_;
  std::string encoding_;
  std::unique_ptr<TextConverter> converter_;  // Null for UTF-8.
  std::string held_;                          // Taken from bytes_, and not yet decoded.
  std::string text_;
  std::string_view unread_;  // The end of text_.
  bool ended_ = false;
};

}  // namespace

std::unique_ptr<ByteStream> decoded(Buffer bytes, const Encoding& encoding, Messages& messages,
                                    std::optional<std::string>& guess) {
  return std::make_unique<DecodedStream>(std::move(bytes), encoding, messages, guess);
}

}  // namespace clockhand
