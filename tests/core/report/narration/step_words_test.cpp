#include "core/report/narration/step_words.h"

#include <gmock/gmock.h>

#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::ElementsAre;

TEST(StepWords, ATraceWithASyncNumbersStepsAndNotReferences) {
  EXPECT_EQ(stepLabel(*test::traceOf("1 W7"), 1), "reference 2: W 7");
  EXPECT_EQ(stepLabel(*test::traceOf("1 sync W7"), 1), "step 2: sync");
  EXPECT_EQ(stepLabel(*test::traceOf("1 sync W7"), 2), "step 3: W 7");
}

TEST(StepWords, AnOutlineLeavesOutTheMiddleOfALongTrace) {
  EXPECT_EQ(traceOutline(*test::traceOf("1 W2 flush")), "1, 2 (write), flush");
  std::string steps = "1";
  for (int page = 2; page <= 100; ++page) steps += " " + std::to_string(page);
  EXPECT_THAT(traceOutline(*test::traceOf(steps)), testing::EndsWith("21, 22, …, 98, 99, 100"));
}

TEST(StepWords, ALongNameIsCutBetweenCharacters) {
  const std::string start(99, 'a');
  EXPECT_EQ(stepInWords(*test::traceOf(start + "é"), 0), start + "…");
  EXPECT_EQ(stepInWords(*test::traceOf(start + "e"), 0), start + "e");
}

TEST(StepWords, CountersShowTheFormulaOfEachHitRatio) {
  const auto textsOf = [](const char* steps, const char* policy) {
    const TimelinePtr timeline = test::timelineOf(test::traceOf(steps), policy, 2);
    return counterTexts(*timeline, timeline->totals(), timeline->chainTotals());
  };
  const CounterTexts pages = textsOf("W1 2 2 3", "lru");
  EXPECT_THAT(pages.main, ElementsAre("1 hit", "3 misses", "hit ratio 1/4 = 25.00 %"));
  EXPECT_THAT(pages.minor, ElementsAre("3 cold misses", "1 eviction", "1 write-back"));
  EXPECT_EQ(textsOf("to be to", "lru").main.back(), "hit ratio HR = NH/NR = 1/3 = 33.33 %");
}

}  // namespace
}  // namespace clockhand
