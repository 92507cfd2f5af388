#include "core/report/narration/narrator.h"

#include <gmock/gmock.h>

#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::HasSubstr;

struct LastStep {
  LastStep(const std::string& steps, const char* policy, std::uint32_t frames)
      : timeline(test::timelineOf(test::traceOf(steps), policy, frames)),
        replay(Playhead(timeline).replay(timeline->length() - 1)),
        narrator(timeline->trace(), timeline->spec()) {}
  std::string summary() const { return narrator.summary(replay); }

  TimelinePtr timeline;
  Replay replay;
  Narrator narrator;
};

TEST(Narration, SaysWhatHappenedAndWhy) {
  EXPECT_EQ(
      LastStep("1 3 2 4 3 2 1", "clock", 3).summary(),
      "Page 1 is not in the cache: a miss. The bits of frames 2, 3 and 1 are 1, so the hand "
      "sets them to 0 as it passes. Frame 2 now has bit 0, so page 3 is the victim. Page 1 is "
      "loaded into frame 2 with bit 1. The hand moves on to frame 3.");
  EXPECT_THAT(LastStep("W1 W2", "lru", 1).summary(),
              HasSubstr("Page 1 is dirty, so it is written back"));
  EXPECT_THAT(LastStep("W1 W2 sync", "lru", 2).summary(),
              HasSubstr("The dirty pages 1 and 2 are written back"));
}

TEST(Narration, SaysWhetherAValueChanges) {
  EXPECT_THAT(LastStep("1 2 3 4", "clock", 2).summary(), HasSubstr("Frame 2 has bit 0, so"));
  EXPECT_THAT(LastStep("1 1", "clock", 2).summary(), HasSubstr("bit is already 1"));
  EXPECT_THAT(LastStep("1 2 3 2", "clock", 2).summary(), HasSubstr("bit changes from 0 to 1"));
}

TEST(Narration, SpeaksOfATieOnlyIfThereIsOne) {
  EXPECT_THAT(LastStep("1 2 1", "lfu", 2).summary(), HasSubstr("Its count rises to 2."));
  EXPECT_THAT(LastStep("1 2 1 2", "lfu", 2).summary(), HasSubstr("2, and it goes ahead"));
  EXPECT_THAT(LastStep("1 1 2 3", "lfu", 2).summary(), HasSubstr("count, 1, so it is the victim"));
  EXPECT_THAT(LastStep("1 2 3", "mfu", 2).summary(), HasSubstr("it was loaded first, so"));
  EXPECT_THAT(LastStep("1 2 3", "min", 2).summary(), HasSubstr("of several such pages"));
  EXPECT_THAT(LastStep("1 2", "min", 1).summary(), HasSubstr("so it is the victim. Page 2"));
}

TEST(Narration, AVictimIsChosenWithinItsSet) {
  EXPECT_THAT(LastStep("1 0 2 4", "lru:ways=2", 4).summary(),
              HasSubstr("In set 0, page 0 has gone unused longest"));
  EXPECT_THAT(LastStep("0 1 3", "lru:ways=1", 2).summary(),
              HasSubstr("Set 1 has only one frame, so page 1 is the victim."));
}

TEST(Narration, TheHeadlineIsTheOutcome) {
  const auto headline = [](const char* steps, const char* policy, std::uint32_t frames) {
    const LastStep last(steps, policy, frames);
    return last.narrator.headline(last.replay);
  };
  EXPECT_EQ(headline("W6 7", "esc", 1), "Miss: page 6 is evicted and written back");
  EXPECT_EQ(headline("6 7", "lru", 2), "Miss: page 7 is loaded into an empty frame");
  EXPECT_EQ(headline("6 7 7", "lru", 2), "Hit: page 7 is in frame 2");
  EXPECT_EQ(headline("6", "lru", 0), "Miss: nothing is loaded");
  EXPECT_EQ(headline("W1 2 3", "esc:search=cleaning", 2),
            "Miss: page 2 is evicted, and page 1 is written back");
  EXPECT_EQ(headline("W1 W2 sync", "lru", 2), "Sync: pages 1 and 2 are written back");
  EXPECT_EQ(headline("1 flush", "lru", 2), "Flush: the cache is emptied");
}

TEST(Narration, ALapThatChangesNothingIsOneLine) {
  const LastStep last("W1 W2 W3 4", "esc", 3);
  const std::vector<NarrationLine> lines =
      last.narrator.lines(last.replay, last.narrator.substeps(last.replay));
  EXPECT_EQ(lines[1].sentence,
            "Lap 1 looks for (R 0, D 0): not referenced, and clean. It finds none, and changes "
            "nothing.");
  EXPECT_EQ(lines[1].firstSubstep, 2);
  EXPECT_EQ(lines[1].lastSubstep, 5);
  EXPECT_EQ(lines[3].sentence, "Frame 1 is (R 1, D 1), so the hand sets R to 0 and passes.");
  EXPECT_EQ(lines[8].sentence, "Frame 1 is now (R 0, D 1), so page 1 is the victim.");
}

TEST(Narration, ALongSweepIsOneSubstep) {
  std::string steps;
  for (int page = 1; page <= 124; ++page) steps += std::to_string(page) + " ";
  const LastStep last(steps, "clock", 123);
  const std::vector<Substep> substeps = last.narrator.substeps(last.replay);
  ASSERT_EQ(substeps.size(), 6);
  EXPECT_THAT(substeps[1].sentence, HasSubstr("123 frames (1, 2, …, 123)"));
}

TEST(Narration, SpellsOutAControlByte) {
  EXPECT_THAT(LastStep("\x1a", "lru", 1).summary(), HasSubstr("Page “^Z” is not"));
}

TEST(Narration, APagesNameIsNeverTakenForAField) {
  EXPECT_THAT(LastStep("{frame} {frame}", "lru", 1).summary(),
              HasSubstr("Page “{frame}” is in frame 1"));
}

}  // namespace
}  // namespace clockhand
