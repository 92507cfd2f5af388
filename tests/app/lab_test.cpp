#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::runClockhand;
using testing::HasSubstr;

TEST(LabCommand, PrintsTheHitRatioAndNothingElse) {
  const auto done = runClockhand({"lab"}, "3\n3\n7\n1 3 2 4 3 2 1\n");
  EXPECT_EQ(done.status, 0);
  EXPECT_EQ(done.out, "Hit ratio = 28.57%\n");
  EXPECT_EQ(done.err, "");
}

TEST(LabCommand, NumbersTheAlgorithmsAsTheLabDoes) {
  const std::vector<std::string> ratios{"25.00", "40.00", "55.00", "30.00", "40.00"};
  for (std::size_t algorithm = 0; algorithm < ratios.size(); ++algorithm) {
    EXPECT_EQ(runClockhand({"lab", "--size", "3", "--algorithm", std::to_string(algorithm)},
                           "20\n7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1")
                  .out,
              "Hit ratio = " + ratios[algorithm] + "%\n");
  }
}

TEST(LabCommand, FlagsOverrideTheHeaderAndPad) {
  EXPECT_EQ(runClockhand({"lab", "--size", "0", "--pad"}, "3 0 2 5 5").out, "Hit ratio = 00.00%\n");
  EXPECT_EQ(runClockhand({"lab", "--algorithm", "1"}, "2 0 5 1 2 1 3 1").out,
            "Hit ratio = 40.00%\n");
}

TEST(LabCommand, BadInputIsStatusOneAndBadUsageTwo) {
  const auto tooFew = runClockhand({"lab"}, "3 1 900 1 2");
  EXPECT_EQ(tooFew.status, 1);
  EXPECT_EQ(tooFew.out, "");
  EXPECT_THAT(tooFew.err, HasSubstr("900"));
  const auto usage = runClockhand({"lab", "--algorithm", "7"});
  EXPECT_EQ(usage.status, 2);
  EXPECT_THAT(usage.err, HasSubstr("0 to 4, not '7'"));
}

}  // namespace
}  // namespace clockhand
