#include "core/report/miss_explanation.h"

#include <gmock/gmock.h>

#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

TEST(MissExplanation, TellsADisagreementFromBothSides) {
  const TracePtr trace = test::traceOf("7 0 1 2 0 3 0");
  Playhead fifo(test::timelineOf(trace, "fifo", 3));
  Playhead lru(test::timelineOf(trace, "lru", 3));
  const Disagreement sides = whyTheyDisagree(fifo, lru, 6);
  EXPECT_EQ(sides.loss.text(),
            "FIFO evicted page 0 at reference 6. The reason: “Page 0 was loaded longest ago, so it "
            "is the victim.” Page 0 had been used 1 reference earlier.");
  EXPECT_EQ(sides.keeping.text(),
            "LRU kept page 0 at reference 6 and evicted page 1 instead. Page 1 had been used 3 "
            "references earlier. Page 0 is still in frame 2.");
  EXPECT_EQ(sides.loss.position, 6);
}

TEST(MissExplanation, TellsOnePolicyApartByItsSize) {
  const TracePtr trace = test::traceOf("1 2 1");
  Playhead small(test::timelineOf(trace, "fifo", 1));
  Playhead large(test::timelineOf(trace, "fifo", 2));
  EXPECT_EQ(whyTheyDisagree(small, large, 2).keeping.text(),
            "FIFO with 2 frames kept page 1 at reference 2, because a frame was still empty. Page "
            "1 is still in frame 1.");
}

}  // namespace
}  // namespace clockhand
