#include <gmock/gmock.h>

#include "tests/app/commands.h"

namespace clockhand {
namespace {

using test::Commands;
using test::runClockhand;
using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Commands, BashCompletesFromTheCommandTable) {
  folder.write("my trace", "");
  const auto offered = [&](const std::string& words) {
    return shell("source <(clockhand completion bash); COMP_WORDS=(clockhand " + words +
                 "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _clockhand; echo ${COMPREPLY[@]}")
        .out;
  };
  EXPECT_EQ(offered("ste"), "steps\n");
  EXPECT_EQ(offered("steps --ex"), "--explain\n");
  EXPECT_EQ(offered("run --format m"), "markdown\n");
  EXPECT_EQ(offered("run --format = j"), "json\n");
  EXPECT_EQ(offered("run -p fifo,cl"), "fifo,clock\n");
  EXPECT_EQ(offered("run m"), "my trace\n");
  EXPECT_EQ(offered("run -n m"), "\n");
  EXPECT_EQ(offered("completion z"), "zsh\n");
}

TEST(ManPage, HoldsTheCommandsTheirOptionsAndThePolicies) {
  EXPECT_THAT(runClockhand({"manual"}).out,
              AllOf(StartsWith(".TH CLOCKHAND 1"), HasSubstr("\n.SS clockhand steps TRACE"),
                    HasSubstr("\\fB\\-\\-explain\\fR"), HasSubstr("\\fBclock [:load\\-bit=]")));
}

}  // namespace
}  // namespace clockhand
