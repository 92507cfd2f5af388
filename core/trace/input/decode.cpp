#include "core/trace/input/decode.h"

#include <memory>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/system/text_converter.h"
#include "core/trace/input/code_page.h"
#include "core/trace/input/utf8.h"

namespace clockhand {
namespace {

constexpr std::size_t sampleBytes = 64 * 1024;

std::unique_ptr<TextConverter> converterFrom(const std::string& encoding) {
  if (auto converter = TextConverter::from(encoding)) return converter;
  throw UsageError(
      fmt::format("This system knows no encoding {}. Choose one such as UTF-8, UTF-16, "
                  "Windows-1252 or GBK, or save the file as UTF-8.",
                  inQuotes(encoding)));
}

// Code-page text passes for UTF-8 only by accident, a character here and there.
bool isMostlyUtf8(std::string_view sample, std::size_t unsureBytes) {
  std::size_t valid = 0;
  std::size_t invalid = 0;
  while (sample.size() > unsureBytes) {
    const Character character = firstCharacter(sample);
    if (character.code >= 0x80) ++(character.code == invalidCode ? invalid : valid);
    sample.remove_prefix(character.bytes);
  }
  return valid >= 2 * invalid;
}

// Starts by passing UTF-8 on untouched. At the first byte that is not UTF-8 it turns to a code
// page: for good if all was ASCII until then, else for such bytes alone.
class DecodedStream : public ByteStream {
 public:
  DecodedStream(Buffer bytes, const Encoding& encoding, Messages& messages)
      : bytes_(std::move(bytes)), messages_(messages), encoding_(encoding.name) {
    bytes_.skip(encoding.markBytes);
    if (encoding_ != "UTF-8") converter_ = converterFrom(encoding_);
    sawUtf8_ = (encoding.markBytes > 0 || encoding.chosen) && !converter_;
  }

  std::size_t read(std::span<char> room) override {
    if (given_ == text_.size()) {
      text_.clear();
      given_ = 0;
      if (!converter_ && held_.empty()) {
        const std::string_view bytes(room.data(), bytes_.read(room));
        const std::size_t ascii = asciiLength(bytes);
        held_ = bytes.substr(ascii);
        if (ascii > 0 || bytes.empty()) return ascii;
      }
      decodeSample();
    }
    const std::size_t count = text_.copy(room.data(), room.size(), given_);
    given_ += count;
    return count;
  }

 private:
  // Moves held bytes to text_, less those that may be the start of a character still to come.
  void decodeSample() {
    const std::string_view more = bytes_.peek(sampleBytes).substr(0, sampleBytes);
    held_ += more;
    bytes_.skip(more.size());
    const std::size_t unsure = more.size() < sampleBytes ? 0 : mostCharacterBytes - 1;
    if (!converter_ && !sawUtf8_) chooseEncoding(unsure);

    std::string_view rest = held_;
    while (rest.size() > unsure) {
      std::size_t used = 0;
      if (converter_) {
        used = converter_->convert(rest.substr(0, 4096), text_);
      } else {
        used = utf8Length(rest);
        text_ += rest.substr(0, used);
      }
      rest.remove_prefix(used > 0 ? used : decodeStrayByte(rest));
    }
    held_.erase(0, held_.size() - rest.size());
  }

  void chooseEncoding(std::size_t unsure) {
    sawUtf8_ = isMostlyUtf8(held_, unsure);
    if (sawUtf8_) return;
    encoding_ = codePageOf(held_);
    converter_ = converterFrom(encoding_);
    messages_.note(fmt::format("The text is not UTF-8, so it was read as {}.", encoding_));
  }

  std::size_t decodeStrayByte(std::string_view rest) {
    if (encoding_ != "UTF-8" && encoding_.starts_with("UTF")) {
      if (rest == "\x1a") return 1;  // DOS ends a file with one byte, whatever its encoding.
      messages_.fail(fmt::format(
          "The text is {}, but truncated or damaged. Save it again, as UTF-8.", encoding_));
    }
    if (!western_) {
      western_ = converterFrom("Windows-1252");
      if (encoding_ != "Windows-1252") {
        messages_.note(fmt::format("Bytes that are not {} were read as Windows-1252.", encoding_));
      }
    }
    if (western_->convert(rest.substr(0, 1), text_) == 0) {
      text_ += {'\xc2', rest.front()};  // Unassigned: Windows takes it for that code point.
    }
    return 1;
  }

  Buffer bytes_;
  Messages& messages_;
  std::string encoding_;
  std::unique_ptr<TextConverter> converter_;
  std::unique_ptr<TextConverter> western_;
  bool sawUtf8_ = false;
  std::string held_;  // Taken from bytes_, and not yet decoded.
  std::string text_;  // Decoded; the first given_ bytes have been read.
  std::size_t given_ = 0;
};

}  // namespace

std::unique_ptr<ByteStream> decoded(Buffer bytes, const Encoding& encoding, Messages& messages) {
  return std::make_unique<DecodedStream>(std::move(bytes), encoding, messages);
}

}  // namespace clockhand
