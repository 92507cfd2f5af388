// Caches with sets, caches that vary in size, and what a sync finds in them.

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/trace/trace_builder.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::timelineOf;
using test::traceOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Pools, TheWorkingSetAndFaultFrequencyOfTheTextbooks) {
  const TracePtr steps = traceOf("c c d b c e c e a d");
  const TimelinePtr window =
      timelineOf(withPreload(steps, traceOf("e d a")), "ws", unlimitedFrames);
  EXPECT_EQ(window->totals().misses(), 5);
  EXPECT_EQ(window->totals().residentSum, 4 + 3 + 3 + 3 + 3 + 4 + 3 + 2 + 3 + 4);
  EXPECT_EQ(window->frameCount(), 4);
  EXPECT_EQ(
      timelineOf(withPreload(steps, traceOf("a d e")), "pff", unlimitedFrames)->totals().misses(),
      5);
}

TEST(Pools, AMissCanHaveSeveralVictimsAndTheLowestHoleIsFilled) {
  const TracePtr trace = traceOf("W1 W2 3 3 3 4");
  Playhead playhead(timelineOf(trace, "pff", unlimitedFrames));
  const Replay last = playhead.replay(5);
  EXPECT_THAT(pagesOf(last.events, Event::Kind::evict), ElementsAre(0, 1));
  EXPECT_THAT(pagesOf(last.events, Event::Kind::writeBack), ElementsAre(0, 1));
  EXPECT_EQ(findEvent(last.events, Event::Kind::load)->slot, 0);
}

TEST(Pools, SetsNeedNumbersAndASizeThatTheWaysDivide) {
  EXPECT_EQ(timelineOf(traceOf("8 12 0 12 8"), "lru:ways=2", 4)->totals().misses(), 4);
  EXPECT_THAT([] { timelineOf(traceOf("1"), "lru:ways=4", 6); },
              ThrowsMessage<UsageError>(HasSubstr("multiple of 4, not 6")));
  EXPECT_THAT([] { timelineOf(traceOf("1 b"), "lru:ways=2", 4); },
              ThrowsMessage<UsageError>(HasSubstr("'b' is not a number")));
  Progress progress;
  const Sweep result =
      sweep(*traceOf("1 2"), parsePolicies("fifo:ways=2"), parseSizes("1..4"), progress);
  EXPECT_EQ(result.rows.size(), 2);
  EXPECT_THAT(result.notes, ElementsAre(HasSubstr("Skipped 2 sizes")));
}

TEST(Pools, AFixedCachesMeanSizeIsWhatItsPicturesHold) {
  for (const char* policy : {"fifo", "clock:ways=2"}) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      const TracePtr trace = withPreload(test::randomTrace(seed, 80, 12), traceOf("1 3 5"));
      std::uint64_t held = 0;
      Playhead playhead(timelineOf(trace, policy, 6));
      for (const Reference step : trace->steps()) {
        playhead.advance();
        if (step.hasPage()) held += playhead.cache().picture().held();
      }
      EXPECT_EQ(residentSumOfFixedCache(*trace, parsePolicy(policy), 6), held) << policy << seed;
    }
  }
}

// In a large cache, syncs that come close together find the dirty pages among the latest writes.
TEST(Pools, ASyncWritesBackEveryDirtyPageInFrameOrderHoweverSoonItComes) {
  Random random(1);
  TraceBuilder builder;
  while (builder.length() < 4000) {
    for (std::uint64_t left = random.below(30); left > 0; --left) {
      const std::uint64_t page = random.below(random.below(2) == 0 ? 5 : 2000);
      builder.add(random.below(2) == 0 ? Op::write : Op::read, builder.page(page));
    }
    builder.add(Op::sync);
  }
  const TracePtr trace = builder.finish();
  for (const char* policy : {"arc", "lru:ways=64", "evict-mru", "working-set:window=6"}) {
    Playhead playhead(timelineOf(trace, policy, 640));
    for (Position index = 0; index < trace->length(); ++index) {
      if (trace->steps()[index].hasPage()) continue;
      const Replay sync = playhead.replay(index);
      std::vector<PageId> dirty;
      for (const Picture::Entry& entry : sync.before.entries) {
        if (entry.dirty) dirty.push_back(entry.page);
      }
      ASSERT_EQ(pagesOf(sync.events, Event::Kind::writeBack), dirty) << policy << index;
    }
  }
}

}  // namespace
}  // namespace clockhand
