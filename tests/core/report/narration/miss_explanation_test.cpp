#include "core/report/narration/miss_explanation.h"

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

TEST(Baselines, SayWhetherABetterCacheHits) {
  const auto verdict = [](const char* steps, const char* policy, Position index) {
    Progress progress;
    return baselinesOf(test::timelineOf(test::traceOf(steps), policy, 2), {}, progress)
        .verdict(index);
  };
  EXPECT_THAT(verdict("1 2 3 1", "lru", 3), testing::EndsWith("the best possible, hits here."));
  EXPECT_THAT(verdict("1 2 3 1", "lru", 2), testing::EndsWith("the best possible, misses too."));
  EXPECT_EQ(verdict("1 2 3 1", "min", 2), "No policy has fewer misses in all.");
  EXPECT_EQ(verdict("2 4 2", "lru:ways=1", 2),
            "It is a conflict miss: with all frames in one set, LRU hits here.");
}

TEST(Baselines, KeepTheOptimalRunOnlyForTheSameTraceAndSize) {
  const TracePtr trace = test::traceOf("1 2 3 1");
  Progress progress;
  const Baselines first = baselinesOf(test::timelineOf(trace, "lru", 2), {}, progress);
  const auto optimalFor = [&](const TracePtr& next, std::uint32_t frames) {
    return baselinesOf(test::timelineOf(next, "fifo", frames), first, progress).optimal;
  };
  EXPECT_EQ(optimalFor(trace, 2), first.optimal);
  EXPECT_NE(optimalFor(trace, 3), first.optimal);
  EXPECT_NE(optimalFor(test::traceOf("1 2 3 2"), 2), first.optimal);
}

}  // namespace
}  // namespace clockhand
