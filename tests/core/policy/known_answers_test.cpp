// Answers from textbooks and lab handouts, and ones worked out on paper.

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/policy/registry.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::timelineOf;
using test::traceOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// After each step, a ring as "4:1 >3:0 2:0" with > at the hand, and other frames as "4 3 2".
std::vector<std::string> framesAfterEachStep(const TracePtr& trace, const char* policy,
                                             std::uint32_t frames) {
  Playhead playhead(timelineOf(trace, policy, frames));
  std::vector<std::string> lines;
  while (playhead.position() < trace->length()) {
    playhead.advance();
    const Picture picture = playhead.cache().picture();
    std::string line;
    for (Frame frame = 0; frame < frames; ++frame) {
      const Picture::Entry entry = picture.frame(frame);
      line += frame == 0 ? "" : " ";
      line += frame == picture.hand ? ">" : "";
      line += entry.empty() ? "-" : trace->names().text(entry.page);
      if (picture.shape == Picture::Shape::ring && !entry.empty())
        line += entry.referenced ? ":1" : ":0";
    }
    lines.push_back(line);
  }
  return lines;
}

std::uint64_t misses(const char* steps, const char* policy, std::uint32_t frames) {
  return timelineOf(traceOf(steps), policy, frames)->totals().misses();
}

TEST(KnownAnswers, TheWorkedClockExample) {
  EXPECT_THAT(framesAfterEachStep(traceOf("1 3 2 4 3 2 1"), "clock", 3),
              ElementsAre("1:1 >- -", "1:1 3:1 >-", ">1:1 3:1 2:1", "4:1 >3:0 2:0", "4:1 >3:1 2:0",
                          "4:1 >3:1 2:1", "4:0 1:1 >2:0"));
}

TEST(KnownAnswers, SilberschatzsString) {
  const char* steps = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";
  EXPECT_EQ(misses(steps, "fifo", 3), 15);
  EXPECT_EQ(misses(steps, "lru", 3), 12);
  EXPECT_EQ(misses(steps, "OPT", 3), 9);
  EXPECT_EQ(misses(steps, "clock", 3), 14);
  EXPECT_EQ(misses(steps, "clock:load-bit=0", 3), 11);
}

TEST(KnownAnswers, BeladysAnomaly) {
  EXPECT_EQ(misses("1 2 3 4 1 2 5 1 2 3 4 5", "fifo", 3), 9);
  EXPECT_EQ(misses("1 2 3 4 1 2 5 1 2 3 4 5", "fifo", 4), 10);
}

TEST(KnownAnswers, TheThreeDiskCacheSearchesDiffer) {
  const TracePtr trace = traceOf("W1 W2 3 4 5");
  EXPECT_EQ(framesAfterEachStep(trace, "clock", 3).back(), "4:1 5:1 >3:0");
  EXPECT_EQ(framesAfterEachStep(trace, "esc:search=two-lap", 3).back(), ">4:1 2:0 5:1");
  EXPECT_EQ(framesAfterEachStep(trace, "esc", 3).back(), "5:1 >2:0 4:1");
}

TEST(KnownAnswers, AnExamQuestionStartsFromGivenBitsAndHand) {
  const TracePtr trace = withPreload(traceOf("5 2 1"), traceOf("1 W2 3"));
  EXPECT_THAT(framesAfterEachStep(trace, "clock:bits=101:hand=3", 3),
              ElementsAre("1:0 5:1 >3:0", ">1:0 5:1 2:1", ">1:1 5:1 2:1"));
  EXPECT_EQ(
      timelineOf(trace, "clock:bits=101:hand=3", 3)->totals(),
      (Counters{.references = 3, .hits = 1, .coldMisses = 1, .evictions = 2, .writeBacks = 1}));
}

TEST(KnownAnswers, StartOptionsMustFitThePreloadAndTheFrames) {
  const TracePtr trace = withPreload(traceOf("5"), traceOf("1 2"));
  const auto refuses = [&](const char* policy, const char* words) {
    EXPECT_THAT([&] { timelineOf(trace, policy, 3); }, ThrowsMessage<UsageError>(HasSubstr(words)));
  };
  refuses("clock:bits=1", "fills 2 frames");
  refuses("clock:bits=101", "fills 2 frames");
  refuses("clock:bits=1000", "at least 4 frames");
  refuses("esc:hand=4", "hand=4");
  refuses("two-level-mru:l1=4", "the cache has 3");
  EXPECT_THAT(framesAfterEachStep(trace, "clock:bits=010", 3), ElementsAre(">1:0 2:1 5:1"));
}

TEST(KnownAnswers, MemoryFollowsThePagesNotTheFrames) {
  for (const PolicyInfo* policy : allPolicies()) {
    const TimelinePtr timeline = timelineOf(traceOf("1 2 1"), policy->name, 16'777'216);
    EXPECT_EQ(timeline->totals().hits, 1) << policy->name;
    EXPECT_LE(Playhead(timeline).cache().picture().entries.size(), 5) << policy->name;
  }
}

TEST(KnownAnswers, RandomNumbersAreSplitMix64s) {
  Random random(1234567);
  EXPECT_EQ(random.next(), 6457827717110365317U);
  EXPECT_EQ(random.next(), 3203168211198807973U);
}

}  // namespace
}  // namespace clockhand
