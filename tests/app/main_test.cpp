#include <gmock/gmock.h>

#include "core/policy/registry.h"
#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::runClockhand;
using test::runShell;
using testing::HasSubstr;
using testing::MatchesRegex;

TEST(Program, HasHelpWithExamplesAndAVersion) {
  EXPECT_THAT(runClockhand({"--help"}).out, HasSubstr("\n  policies  "));
  EXPECT_THAT(runClockhand({"lab", "--help"}).out, HasSubstr("Examples:\n"));
  EXPECT_EQ(runClockhand({"help", "lab"}).out, runClockhand({"lab", "-h"}).out);
  EXPECT_THAT(runClockhand({"--version"}).out, MatchesRegex("clockhand [0-9.]+\n"));
}

TEST(Program, AMistypedNameGetsTheNearestRightOne) {
  const auto command = runClockhand({"polices"});
  EXPECT_EQ(command.status, 2);
  EXPECT_THAT(command.err, HasSubstr("'policies'"));
  const auto flag = runClockhand({"lab", "--algoritm=1"});
  EXPECT_EQ(flag.status, 2);
  EXPECT_THAT(flag.err, HasSubstr("'--algorithm'"));
}

TEST(Program, WithoutADisplayItPointsToTheCommands) {
  for (const char* script : {"clockhand", "QT_QPA_PLATFORM=no-such-platform clockhand"}) {
    const auto done = runShell(script);
    EXPECT_EQ(done.status, 1) << script;
    EXPECT_THAT(done.err, HasSubstr("clockhand run")) << script;
  }
}

TEST(Program, AFullDiskIsAnError) {
  const auto done = runShell("clockhand policies >/dev/full");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.err, HasSubstr("standard output"));
}

TEST(PoliciesCommand, ListsTheRegistryAndShowsARule) {
  const std::string list = runClockhand({"policies"}).out;
  for (const PolicyInfo* policy : allPolicies()) {
    EXPECT_THAT(list, HasSubstr("\n  " + std::string(policy->name) + " "));
  }
  EXPECT_THAT(runClockhand({"policies", "clock:load-bit=0"}).out,
              HasSubstr("load the new page with bit 0"));
}

}  // namespace
}  // namespace clockhand
