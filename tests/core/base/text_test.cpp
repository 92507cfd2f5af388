#include "core/base/text.h"

#include <gmock/gmock.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Text, RatiosRoundHalfUp) {
  EXPECT_EQ(percentText(2, 7), "28.57");
  EXPECT_EQ(percentText(43265, 100000), "43.27");
  EXPECT_EQ(percentText(1, 18), "5.56");
  EXPECT_EQ(percentText(99999, 100000), "100.00");
  EXPECT_EQ(percentText(0, 0), "0.00");
  EXPECT_EQ(fractionText(2, 7), "0.285714");
  EXPECT_EQ(fractionText(1, 2'000'000), "0.000001");
  EXPECT_EQ(fractionText(4'000'000'000, 4'000'000'000), "1.000000");
}

TEST(Text, CountsAndListsReadAsEnglish) {
  EXPECT_EQ(grouped(999), "999");
  EXPECT_EQ(grouped(1234567), "1,234,567");
  EXPECT_EQ(counted(1, "miss", "misses"), "1 miss");
  EXPECT_EQ(counted(0, "miss", "misses"), "0 misses");
  EXPECT_EQ(counted(2048, "frame"), "2,048 frames");
  EXPECT_EQ(listed(std::vector<std::string>{"2", "3", "1"}), "2, 3 and 1");
}

TEST(Text, ASettingOutOfRangeIsQuotedWithItsRange) {
  EXPECT_EQ(parseInRange("--size", " 12 ", 0, 20), 12);
  for (const char* bad : {"021", "-1", "1.5", "", "99999999999999999999"}) {
    EXPECT_THAT([&] { parseInRange("--size", bad, 0, 20); },
                ThrowsMessage<UsageError>(HasSubstr("0 to 20, not '" + std::string(bad) + "'")));
  }
}

TEST(Text, OnlyNearMissesGetASpellingHint) {
  const std::vector<std::string> names{"fifo", "lru", "clock", "enhanced-second-chance"};
  EXPECT_THAT(spellingHint("clok", names), HasSubstr("'clock'"));
  EXPECT_THAT(spellingHint("LUR", names), HasSubstr("'lru'"));
  EXPECT_THAT(spellingHint("enhanced", names), HasSubstr("'enhanced-second-chance'"));
  EXPECT_EQ(spellingHint("banana", names), "");
}

TEST(Text, ARealNumberIsReadWholeOrNotAtAll) {
  EXPECT_EQ(parseReal("0.3"), 0.3);
  EXPECT_EQ(parseReal("-.25"), -0.25);
  EXPECT_EQ(parseReal("1e3"), 1000);
  for (const char* text : {"", ".", " 1", "+1", "1,5", "1.2.3", "1e", "0x10", "nan", "1e999"}) {
    EXPECT_EQ(parseReal(text), std::nullopt) << text;
  }
}

}  // namespace
}  // namespace clockhand
