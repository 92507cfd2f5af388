#include "ui/playback/stepper.h"

#include <gtest/gtest.h>

#include "core/base/random.h"
#include "core/policy/registry.h"
#include "core/report/frame_table/step_window.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand::test {
namespace {

void moveAtRandom(Stepper& stepper, Random& random) {
  switch (random.below(6)) {
    case 0:
      stepper.goTo(static_cast<Position>(random.below(stepper.length() + 1)));
      break;
    case 1:
      stepper.back();
      break;
    case 2:
      stepper.setByAction(!stepper.byAction());
      break;
    default:
      stepper.forward();
  }
}

TEST(Stepper, AnyMovesGiveTheStateOfAStraightRun) {
  std::uint64_t seed = 0;
  for (const std::string& policy : everyPolicy()) {
    SCOPED_TRACE(policy);
    Random random(++seed);
    const TracePtr trace = randomTrace(seed, 150, 12);
    const std::uint32_t frames = policy.starts_with("plru") ? 8 : 6;
    Stepper stepper(nullptr);
    stepper.setTimelines({timelineOf(trace, policy, frames, 16)}, 0);
    for (int move = 0; move < 200; ++move) {
      moveAtRandom(stepper, random);
      const auto straight = makeSimulator(parsePolicy(policy), frames, *trace);
      straight->run(trace->steps().first(stepper.position()));
      const StepAnimation& animation = *stepper.animations()[0];
      ASSERT_EQ(animation.change(animation.length()).to.picture, straight->picture());
      ASSERT_EQ(animation.countersAfter(animation.length()), straight->counters());
    }
  }
}

TEST(StepWindow, HoldsOnlyWhatItCoversAndAgreesWithAStraightRun) {
  const TimelinePtr timeline = timelineOf(randomTrace(3, 300, 12), "clock", 4, 16);
  std::vector<StepRecord> straight;
  for (Playhead playhead(timeline); playhead.position() < timeline->length();) {
    straight.push_back(nextRecord(playhead));
  }
  StepWindow window(timeline);
  Random random(1);
  for (int move = 0; move < 300; ++move) {
    const auto begin = static_cast<Position>(random.below(timeline->length() - 60));
    const auto end = begin + static_cast<Position>(random.below(60));
    window.cover(begin, end);
    ASSERT_EQ(window.size(), end - begin);
    for (Position index = begin; index < end; ++index) {
      ASSERT_EQ(window.column(index).after.entries, straight[index].after.entries);
      ASSERT_EQ(window.column(index).after.hand, straight[index].after.hand);
    }
  }
}

}  // namespace
}  // namespace clockhand::test
