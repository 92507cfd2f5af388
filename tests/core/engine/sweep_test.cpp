#include "core/engine/sweep.h"

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/policy/registry.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Sweep, SizesAreListsAndRanges) {
  EXPECT_THAT(parseSizes("4, 3"), ElementsAre(4, 3));
  EXPECT_THAT(parseSizes("0..2,100..350:100"), ElementsAre(0, 1, 2, 100, 200, 300));
  for (const char* bad : {"", "-1", "5..3", "1..4:0", "16777217", "3,", "three"}) {
    EXPECT_THROW(parseSizes(bad), UsageError) << bad;
  }
}

TEST(Sweep, SizesTooSmallForAnOptionAreSkippedUnlessAllAre) {
  const TracePtr trace = test::traceOf("a b c a d b a");
  const auto policies = parsePolicies("two-level-mru:l1=3");
  Progress progress;
  const Sweep result = sweep(*trace, policies, parseSizes("1..4"), progress);
  EXPECT_THAT(result.rows, ElementsAre(testing::Field(&SweepRow::frames, 3),
                                       testing::Field(&SweepRow::frames, 4)));
  EXPECT_THAT(result.notes, ElementsAre(HasSubstr("2 sizes below 3")));
  EXPECT_THROW(sweep(*trace, policies, parseSizes("1,2"), progress), UsageError);
}

TEST(Sweep, CanBeCancelled) {
  Progress progress;
  progress.cancel();
  EXPECT_THROW(sweep(*test::traceOf("1 2 3"), defaultPolicies(), parseSizes("1..3"), progress),
               Cancelled);
}

}  // namespace
}  // namespace clockhand
