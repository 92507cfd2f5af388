// How bytes become text.
#include "core/trace/input/encoding.h"

#include <cstdint>
#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "core/trace/input/input.h"
#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

constexpr const char* russian = "Строка обращений";
constexpr const char* russianIn1251 =
    "\xd1\xf2\xf0\xee\xea\xe0 \xee\xe1\xf0\xe0\xf9\xe5\xed\xe8\xe9";

struct Opened {
  explicit Opened(std::string bytes, std::string_view encoding = {})
      : source(Source::text(std::move(bytes))),
        input(source, progress, Input::Content::detect, encoding) {}

  std::string text() { return restOf(input.buffer()); }

  Source source;
  Progress progress;
  Input input;
};

void expectEncodingError(Opened& opened, const char* seen) {
  EXPECT_THAT([&] { opened.text(); },
              ThrowsMessage<EncodingError>(AllOf(HasSubstr(seen), HasSubstr("--encoding"))));
}

std::string utf16(std::u16string_view text, bool bigEndian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(bigEndian ? unit >> 8 : unit & 0xff);
    bytes += static_cast<char>(bigEndian ? unit & 0xff : unit >> 8);
  }
  return bytes;
}

TEST(Encoding, Utf8PassesUntouched) {
  Opened opened("7，é 😀");
  EXPECT_EQ(opened.text(), "7，é 😀");
  EXPECT_FALSE(opened.input.encodingIsGuessed());
  EXPECT_EQ(opened.input.encoding(), "");
  EXPECT_THAT(opened.input.notes(), IsEmpty());
}

TEST(Encoding, AMarkNamesTheEncoding) {
  for (const std::string& bytes :
       {std::string("\ufeff7，é"), utf16(u"\ufeff7，é", false), utf16(u"\ufeff7，é", true)}) {
    Opened opened(bytes);
    EXPECT_EQ(opened.text(), "7，é");
    EXPECT_FALSE(opened.input.encodingIsGuessed());
    EXPECT_EQ(opened.input.encoding(), "");
  }
  EXPECT_EQ(Opened(utf16(u"\ufeff7，é", true), "utf16").text(), "7，é");
}

TEST(Encoding, Utf16WithoutAMarkMustBeNamed) {
  for (const bool bigEndian : {false, true}) {
    const std::string bytes = utf16(u"7，0\r\n1", bigEndian);
    EXPECT_FALSE(Opened(bytes).input.isText());
    EXPECT_EQ(Opened(bytes, bigEndian ? "UTF-16BE" : "UTF-16LE").text(), "7，0\r\n1");
  }
}

TEST(Encoding, AGuessIsNamedInANoteAndGivesTheSameTextWhenItIsGiven) {
  const std::pair<const char*, const char*> titles[] = {
      {"caf\xe9 th\xe9", "café thé"},
      {russianIn1251, russian},
      {"\x83\x79\x81\x5b\x83\x57\x8e\x51\x8f\xc6\x97\xf1", "ページ参照列"},
      {"\xc6\xe4\xc0\xcc\xc1\xf6 \xc2\xfc\xc1\xb6\xbf\xad", "페이지 참조열"},
  };
  for (const auto& [bytes, title] : titles) {
    for (const std::string& lead : {std::string(), "~\\\n" + repeated("7\n", 200'000)}) {
      Opened guessed(lead + bytes);
      EXPECT_TRUE(guessed.text() == lead + title) << title;
      EXPECT_TRUE(guessed.input.encodingIsGuessed());
      EXPECT_THAT(textsOf(guessed.input.notes()), ElementsAre(HasSubstr(guessed.input.encoding())));

      Opened given(lead + bytes, guessed.input.encoding());
      EXPECT_TRUE(given.text() == lead + title) << title;
      EXPECT_FALSE(given.input.encodingIsGuessed());
      EXPECT_EQ(given.input.encoding(), guessed.input.encoding());
    }
  }
}

TEST(Encoding, ANameOverridesTheGuess) {
  EXPECT_EQ(resultOf("r:\xe4", {.encoding = "Windows-1251"}), "list: д");
  EXPECT_THROW(Opened("7", "Klingon"), UsageError);
}

TEST(Encoding, NoAnswerIsAnErrorOnEveryRead) {
  Opened opened("7 \x81 0");
  expectEncodingError(opened, "UTF-8 at the bytes 81 20 30");
  expectEncodingError(opened, "UTF-8 at the bytes 81 20 30");
  EXPECT_TRUE(opened.input.encodingIsGuessed());
  EXPECT_EQ(opened.input.encoding(), "");
}

TEST(Encoding, AnInvalidByteIsAnError) {
  const std::string filler = repeated("\n7", 200'000);
  Opened named("7 \xe9 0", "utf8");
  expectEncodingError(named, "UTF-8 at the bytes E9");
  Opened startsAsUtf8("é" + filler + russianIn1251);
  expectEncodingError(startsAsUtf8, "UTF-8 at the bytes D1 F2");
  Opened guessed(russianIn1251 + filler + "\x98");
  expectEncodingError(guessed, "WINDOWS-1251 at the last byte, 98");
  Opened cut(utf16(u"\ufeff7 0 1", false) + "2");
  expectEncodingError(cut, "UTF-16LE at the last byte, 32");
}

TEST(Encoding, TheLastLetterIsNotHeldBack) {
  EXPECT_EQ(resultOf("A B C A B", {.encoding = "Windows-1258"}), "list: A B C A B");
  const std::string wholeBlocks(std::size_t{128} * 1024, 'a');
  EXPECT_EQ(Opened(wholeBlocks, "Windows-1258").text().size(), wholeBlocks.size());
}

TEST(Encoding, ACharacterMayStraddleAnyBufferEdge) {
  for (const std::string lead : {"", " ", "  "}) {
    const std::string text = lead + repeated("７，", 50'000);
    EXPECT_TRUE(Opened(text).text() == text);
    EXPECT_TRUE(Opened(lead + repeated("\xa3\xb7\xa3\xac", 50'000), "GBK").text() == text);
  }
}

TEST(Encoding, BareNumbersAreBinary) {
  for (const std::size_t width : {4, 8}) {
    for (const std::uint64_t first : {0x0ULL, 0x41ULL, 0x7ffd4a20ULL, 0x9e3779b97f4a7c15ULL}) {
      std::string bytes;
      for (std::uint64_t at = 0; at < 1000 * width; ++at) {
        bytes += static_cast<char>((first + at / width) >> at % width * 8);
      }
      EXPECT_FALSE(encodingOf(bytes, "")) << width << " " << first;
    }
  }
}

TEST(Encoding, TheHeadIsKeptUndecoded) {
  for (const std::string& bytes :
       {utf16(u"\ufeff7", false), repeated(russianIn1251, 9000), std::string(40'000, '\0')}) {
    Opened opened(bytes);
    opened.text();
    EXPECT_TRUE(opened.input.undecodedHead() == bytes.substr(0, std::size_t{32} * 1024));
  }
}

}  // namespace
}  // namespace clockhand::test
