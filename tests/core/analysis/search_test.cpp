#include "core/analysis/search.h"

#include "core/analysis/miss_cause.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::timelineOf;
using test::traceOf;
using enum Direction;

TEST(Search, FindsTheNearestStepOtherThanTheOneShown) {
  const TimelinePtr timeline = timelineOf(traceOf("W1 2 1 3 sync 1"), "fifo", 2);
  EXPECT_EQ(findOutcome(*timeline, Outcome::miss, 2, forward), 4);
  EXPECT_EQ(findOutcome(*timeline, Outcome::miss, 4, backward), 2);
  EXPECT_EQ(findOutcome(*timeline, Outcome::writeBack, 0, forward), 4);
  EXPECT_EQ(findOutcome(*timeline, Outcome::writeBack, 4, forward), std::nullopt);
  EXPECT_EQ(findOutcome(*timeline, Outcome::miss, 0, backward), std::nullopt);
  EXPECT_EQ(findUse(timeline->trace(), 0, 3, forward), 6) << "a sync is no use of page id 0";
}

TEST(Search, FindsWherePanesDisagree) {
  const TracePtr trace = traceOf("1 2 3 4 1 2 5 1 2 3 4 5");
  const std::vector timelines{timelineOf(trace, "fifo", 3), timelineOf(trace, "fifo", 4)};
  EXPECT_EQ(findDisagreement(timelines, 0, forward), 5);
  EXPECT_EQ(findDisagreement(timelines, 6, forward), 8);
  EXPECT_EQ(findDisagreement(timelines, 5, backward), std::nullopt);
}

TEST(MissCause, APreloadedPageIsNeverAFirstReference) {
  Playhead playhead(timelineOf(withPreload(traceOf("1 2"), traceOf("1 2 3")), "fifo", 2));
  EXPECT_EQ(causeOfMiss(playhead, 0), MissCause{MissCause::Kind::lostInPreload});
  EXPECT_EQ(causeOfMiss(playhead, 1), (MissCause{MissCause::Kind::evicted, 1}));
}

}  // namespace
}  // namespace clockhand
