#include <gmock/gmock.h>

#include "tests/support/every_policy.h"
#include "tests/support/traces.h"
#include "ui/model/examples.h"
#include "ui/render/rule_text.h"
#include "ui/render/stage/step_animation.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

// A mark appears in the substep whose sentence gives its reason, and in no other.
void expectMarksAsTold(const StepAnimation& animation, int substep) {
  const StageChange change = animation.change(substep);
  const Marks& before = change.from.marks;
  const Marks& after = change.to.marks;
  const std::string& sentence = animation.substeps()[substep - 1].sentence;
  SCOPED_TRACE(sentence);
  const auto says = [&](const char* words) { return sentence.find(words) != std::string::npos; };
  EXPECT_EQ(after.hit != before.hit, says(": a hit") || says(": a level-"));
  EXPECT_EQ(after.wanted != noPage && before.wanted == noPage, says(": a miss"));
  EXPECT_EQ(after.levelsMissed > before.levelsMissed, says("is not in level"));
  EXPECT_EQ(after.victims.size() > before.victims.size(), says("the victim") || says("a victim"));
  EXPECT_EQ(after.evictions > before.evictions, says(" leaves frame "));
  EXPECT_EQ(after.writeBacks > before.writeBacks, says("written back to disk"));
  if (after.victims.size() > before.victims.size()) {
    EXPECT_THAT(sentence, HasSubstr(spokenName(animation.names(), after.victims.back())));
  }
  if (after.loaded != before.loaded) {
    EXPECT_THAT(sentence, HasSubstr(spokenName(animation.names(), after.loaded)));
  }
}

TEST(StageMarks, AgreeWithTheWordsAtEveryActionOfEveryExample) {
  for (const Example& example : examples()) {
    const TracePtr trace = withPreload(example.scenario.trace, example.scenario.preload);
    for (const Pane& pane : example.scenario.panes) {
      SCOPED_TRACE(example.scenario.title + ", " + pane.spec.text());
      const TimelinePtr timeline = timelineOf(trace, pane.spec.text(), pane.frames);
      Playhead playhead(timeline);
      for (Position index = 0; index < trace->length(); ++index) {
        const StepAnimation animation(timeline, playhead, index);
        for (int substep = 1; substep <= animation.length(); ++substep)
          expectMarksAsTold(animation, substep);
      }
    }
  }
}

TEST(StageMarks, ACleanVictimIsNotMarkedAsWritten) {
  const TimelinePtr timeline = timelineOf(traceOf("W1 2 3"), "esc:search=cleaning", 2);
  Playhead playhead(timeline);
  const StepAnimation animation(timeline, playhead, 2);
  EXPECT_EQ(animation.countersAfter(animation.length()).writeBacks, 1U);
  EXPECT_EQ(animation.change(animation.length()).to.marks.writeBacks, 0);
}

TEST(RuleText, ALineIsReachedThroughTheConditionsAboveIt) {
  const RuleText text(std::vector<ShownLine>{{0, "if cached:"},
                                             {1, "  stay"},
                                             {2, "else:\n  if full:\n    sweep"},
                                             {3, "    evict"},
                                             {4, "  load"}});
  EXPECT_THAT(text.conditionsOf(0), testing::IsEmpty());
  EXPECT_THAT(text.conditionsOf(3), testing::ElementsAre(3U, 2U));
  EXPECT_THAT(text.conditionsOf(4), testing::ElementsAre(2U));
}

}  // namespace
}  // namespace clockhand::test
