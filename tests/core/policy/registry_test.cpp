#include "core/policy/registry.h"

#include <gmock/gmock.h>

#include "core/base/error.h"

namespace clockhand {
namespace {

using testing::AllOf;
using testing::HasSubstr;

std::string complaintAbout(const char* text) {
  try {
    parsePolicy(text);
  } catch (const UsageError& problem) {
    return problem.what();
  }
  return "accepted";
}

TEST(Registry, ASpecNamesOnlyTheOptionsThatAreNotAtTheirDefaults) {
  EXPECT_EQ(parsePolicy("CLOCK:Load-Bit=1").text(), "clock");
  EXPECT_EQ(parsePolicy(" clock:hand=02:load-bit=0").text(), "clock:load-bit=0:hand=2");
  EXPECT_EQ(parsePolicy("esc:search=Two-Lap").title(), "Enhanced second chance, two-lap search");
  EXPECT_EQ(parsePolicy("belady"), parsePolicy("min"));
}

TEST(Registry, MistakesAreNamed) {
  EXPECT_THAT(complaintAbout("clok"), AllOf(HasSubstr("'clok'"), HasSubstr("'clock'")));
  EXPECT_THAT(complaintAbout("MRU"), AllOf(HasSubstr("one-level-mru"), HasSubstr("evict-mru")));
  EXPECT_THAT(complaintAbout("clock:loadbit=0"), HasSubstr("'load-bit'"));
  EXPECT_THAT(complaintAbout("clock:load-bit=2"), HasSubstr("0 or 1, not '2'"));
  EXPECT_THAT(complaintAbout("clock:load-bit"), HasSubstr("name=value"));
  EXPECT_THAT(complaintAbout("lru:tick=3"), HasSubstr("it has ways"));
  EXPECT_THAT(complaintAbout("nru:tick=0"), HasSubstr("1 to"));
}

}  // namespace
}  // namespace clockhand
