#include "core/report/narration.h"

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
  EXPECT_EQ(LastStep("1 3 2 4 3 2 1", "clock", 3).summary(),
            "Page 1 is not in the cache: a miss. The bits of frames 2, 3 and 1 are 1, so the hand "
            "clears them as it passes. The bit of frame 2 is 0, so page 3 is the victim. Page 1 is "
            "loaded into frame 2 with bit 1. The hand moves on to frame 3.");
  EXPECT_THAT(LastStep("W1 W2", "lru", 1).summary(),
              HasSubstr("Page 1 is dirty, so it is written back"));
  EXPECT_THAT(LastStep("W1 W2 sync", "lru", 2).summary(),
              HasSubstr("The dirty pages 1 and 2 are written back"));
}

TEST(Narration, ALongSweepIsOneBeat) {
  std::string steps;
  for (int page = 1; page <= 124; ++page) steps += std::to_string(page) + " ";
  const LastStep last(steps, "clock", 123);
  const std::vector<Beat> beats = last.narrator.beats(last.replay);
  ASSERT_EQ(beats.size(), 6);
  EXPECT_THAT(beats[1].sentence, HasSubstr("123 frames (1, 2, …, 123)"));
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
