// Each fast way of reading numbers is held equal to a plain one.

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_map>

#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/base/text.h"
#include "core/trace/lab_input.h"
#include "core/trace/syntax/digit_scan.h"
#include "core/trace/syntax/eight_bytes.h"
#include "core/trace/syntax/number_scan.h"
#include "core/trace/trace_builder.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

constexpr std::string_view separators = " \t\r\n,";
constexpr std::string_view digits = "0123456789";

char oneOf(std::string_view bytes, Random& random) {
  return bytes[random.below(bytes.size())];
}

// Starts with a separator. Now and then a number is longer, at the edge of 64 bits, or no number.
std::string randomNumbers(Random& random, std::size_t bytes) {
  const std::array<std::string, 6> rare{"18446744073709551615",
                                        "18446744073709551616",
                                        "99999999999999999999",
                                        "000000000000000000000000007",
                                        "12345678",
                                        "1x"};
  const std::uint64_t mostDigits = std::array{1, 6, 7, 8, 9, 17, 19}[random.below(7)];
  std::string text;
  while (text.size() < bytes) {
    do {
      text += oneOf(separators, random);
    } while (random.below(6) == 0);
    if (random.below(150) == 0) {
      text += rare[random.below(rare.size())];
      continue;
    }
    for (auto left = 1 + random.below(mostDigits); left > 0; --left) text += oneOf(digits, random);
  }
  return text;
}

TEST(NumberScan, BlocksAreClassifiedAsTheirBytesAre) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    std::string block;
    BlockMasks expected;
    for (std::size_t at = 0; at < scanBlockBytes; ++at) {
      block += static_cast<char>(random.below(round % 2 == 0 ? 64 : 256));
      expected.digits |= std::uint64_t{digits.find(block[at]) < digits.size()} << at;
      expected.separators |= std::uint64_t{separators.find(block[at]) < separators.size()} << at;
    }
    ASSERT_EQ(classifyBlock(block.data()), expected);
    ASSERT_EQ(classifyBlockPortably(block.data()), expected);
  }
}

TEST(NumberScan, ShortNumbersAreConvertedAlikeWithAndWithoutVectors) {
  Random random(2);
  std::vector<std::uint64_t> words;
  std::vector<std::uint64_t> expected;
  while (words.size() < 1001) {
    std::string bytes(8, ' ');
    for (char& byte : bytes) byte = oneOf(random.below(9) == 0 ? separators : digits, random);
    bytes[random.below(7)] = oneOf(separators, random);
    bytes.back() = oneOf(digits, random);
    words.push_back(loadEight(bytes.data()));
    expected.push_back(*parseUnsigned(bytes.substr(bytes.find_last_of(separators) + 1)));
  }
  std::vector<std::uint64_t> portably = words;
  convertShortNumbers(words);
  convertShortNumbersPortably(portably);
  EXPECT_EQ(words, expected);
  EXPECT_EQ(portably, expected);
}

TEST(NumberScan, HexadecimalDigitsAreReadAlikeWithAndWithoutVectors) {
  Random random(4);
  for (int round = 0; round < 20'000; ++round) {
    std::string text(digitScanBytes + 1, ' ');
    for (char& byte : text)
      byte = random.below(12) == 0 ? static_cast<char>(random.below(256))
                                   : oneOf("0123456789abcdefABCDEF", random);
    std::uint64_t expected = 0;
    const char* const end = std::from_chars(text.data(), text.data() + 16, expected, 16).ptr;
    for (const auto scan : {scanHexadecimalDigits, scanHexadecimalDigitsPortably}) {
      const char* at = text.data();
      std::uint64_t value = 0;
      ASSERT_EQ(scan(at, value), end != text.data()) << text;
      ASSERT_EQ(at - text.data(), end - text.data()) << text;
      ASSERT_EQ(value, expected) << text;
    }
  }
}

TEST(NumberScan, GivesWhatConvertingOneByOneGives) {
  Random random(3);
  for (int round = 0; round < 1500; ++round) {
    const std::string text = randomNumbers(random, random.below(700));
    const std::string_view blocks(text.data(), text.size() - text.size() % scanBlockBytes);
    std::vector<std::uint64_t> expected;
    std::vector<std::size_t> ends{0};
    for (;;) {
      const std::size_t start = blocks.find_first_not_of(separators, ends.back());
      const std::size_t end = blocks.find_first_of(separators, start);
      if (end == std::string_view::npos) break;
      const auto number = parseUnsigned(blocks.substr(start, end - start));
      if (!number) break;
      expected.push_back(*number);
      ends.push_back(end);
    }

    std::vector<std::uint64_t> room(round % 3 == 0 ? 32 + random.below(40) : 400);
    const ScannedNumbers scanned = scanNumbers(text, room);
    ASSERT_LE(scanned.count, std::min(expected.size(), room.size())) << text;
    if (scanned.count + scanBlockBytes / 2 > room.size()) expected.resize(scanned.count);
    room.resize(scanned.count);
    ASSERT_EQ(room, expected) << text;
    ASSERT_EQ(scanned.bytes, ends[scanned.count]) << text;
  }
}

// Small numbers, those that the direct table reaches only as it grows, and those it never does.
std::vector<std::uint64_t> mixedIds(Random& random, std::size_t count) {
  std::vector<std::uint64_t> numbers;
  while (numbers.size() < count) {
    const std::array choices{random.below(50), random.below(2'500'000), random.below(2'500'000),
                             (1 << 20) + random.below(300), random.below(300) << 32};
    numbers.push_back(choices[random.below(choices.size())]);
  }
  return numbers;
}

TEST(TraceBuilder, NumbersPagesInTheOrderOfFirstMentionWhicheverTableHoldsThem) {
  Random random(4);
  const std::vector<std::uint64_t> numbers = mixedIds(random, 750'000);
  TraceBuilder builder;
  for (std::span rest = numbers; !rest.empty();) {
    const std::size_t count = std::min<std::size_t>(rest.size(), 1 + random.below(3000));
    builder.add(Op::read, builder.page(rest.front()));
    builder.addReads(rest.first(count).subspan(1));
    rest = rest.subspan(count);
  }
  const TracePtr trace = builder.finish();
  ASSERT_GT(trace->pageCount(), (1 << 18) + 1000) << "The direct table must grow.";
  ASSERT_EQ(trace->length(), numbers.size());
  std::unordered_map<std::uint64_t, PageId> ids;
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const PageId id =
        ids.try_emplace(numbers[index], static_cast<PageId>(ids.size())).first->second;
    if (trace->steps()[index] != Reference(Op::read, id)) FAIL() << "step " << index;
  }
}

TEST(TraceBuilder, KeepingAPartEqualsBuildingOnlyThatPart) {
  Random random(5);
  for (int round = 0; round < 200; ++round) {
    std::vector<std::uint64_t> numbers(4 + random.below(700));
    const std::uint64_t pages = 1 + random.below(300);
    for (std::uint64_t& number : numbers) number = random.below(pages);
    const auto first = static_cast<Position>(random.below(4));
    const auto count = static_cast<Position>(random.below(numbers.size() - first + 1));
    TraceBuilder whole;
    TraceBuilder part;
    whole.addReads(numbers);
    whole.keepOnly(first, count);
    part.addReads(std::span(numbers).subspan(first, count));
    const TracePtr kept = whole.finish();
    const TracePtr built = part.finish();
    ASSERT_TRUE(std::ranges::equal(kept->steps(), built->steps()));
    ASSERT_EQ(test::textOf(*kept), test::textOf(*built));
    ASSERT_EQ(kept->pageCount(), built->pageCount());
  }
}

TEST(LabInput, KeepsTheFirstLineOfALongListAsPagesIfItsCountIsWrong) {
  Random random(7);
  std::string pages;
  for (int index = 0; index < 60'000; ++index) pages += std::to_string(random.below(900)) + ' ';
  for (const std::string first : {"3 1 500000\n", "500000\n", "Pages\n3\n1\n500000\n"}) {
    for (const std::string last : {"", "W1 sync 3 flush 500000", "(4 5)x2"}) {
      Progress progress;
      std::string text = first + pages;
      text += last;
      const Reading guessed = readTrace(Source::text(text), {}, progress);
      const Reading listed = readTrace(Source::text(text), {.format = "list"}, progress);
      EXPECT_EQ(guessed.format, "list");
      EXPECT_TRUE(std::ranges::equal(guessed.trace->steps(), listed.trace->steps()))
          << first << last;
      EXPECT_EQ(guessed.trace->digest(), listed.trace->digest()) << first << last;
      EXPECT_TRUE(std::ranges::equal(std::span(guessed.firstStepLines).first(9),
                                     std::span(listed.firstStepLines).first(9)));
    }
  }
}

// On one line, "N 0 7 ..." also starts like a header of three numbers.
TEST(LabInput, GivesThePagesAfterTheHeaderWhicheverWasGuessed) {
  Random random(6);
  for (int round = 0; round < 120; ++round) {
    const std::uint64_t count = 20 + random.below(round % 5 == 0 ? 3000 : 20);
    const bool full = random.below(2) == 0;
    const char afterHeader = oneOf(" \n", random);
    std::string text = (full ? "3 1 " : "") + std::to_string(count) + afterHeader;
    TraceBuilder expected;
    for (std::uint64_t index = 0; index < count + random.below(2); ++index) {
      const std::uint64_t page = random.below(9);
      text += std::to_string(page) + ' ';
      if (index < count) expected.add(Op::read, expected.page(page));
    }
    Progress progress;
    const Reading reading =
        readLabInput(Source::text(text), true, {.maxReferences = count}, progress);
    const TracePtr trace = expected.finish();
    ASSERT_EQ(reading.labHeader.has_value(), full) << text;
    ASSERT_EQ(test::textOf(*reading.trace), test::textOf(*trace)) << text;
    ASSERT_TRUE(std::ranges::equal(reading.trace->steps(), trace->steps())) << text;
    ASSERT_EQ(reading.trace->pageCount(), trace->pageCount()) << text;
  }
}

TEST(Trace, CountsItsReferencesAndWritesAtAnyLength) {
  for (Position length = 1; length < 1100; length += 17) {
    const TracePtr trace = test::randomTrace(length, length, 20);
    EXPECT_EQ(trace->referenceCount(), std::ranges::count_if(trace->steps(), &Reference::hasPage));
    EXPECT_EQ(trace->writeCount(), std::ranges::count_if(trace->steps(), &Reference::isWrite));
  }
}

}  // namespace
}  // namespace clockhand
