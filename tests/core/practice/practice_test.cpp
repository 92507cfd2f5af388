#include <algorithm>

#include <gmock/gmock.h>

#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/practice/exercise.h"
#include "core/practice/round.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::HasSubstr;

Round roundOf(const TracePtr& trace, const PolicySpec& spec, std::uint32_t frames) {
  Progress progress;
  return {std::make_shared<Timeline>(trace, spec, frames, progress), 0, never};
}

// Steps are worked as "hit", "miss" or the victim's name.
std::vector<Answer> play(std::string_view steps, std::string_view policy, std::uint32_t frames,
                         const std::vector<std::string>& moves) {
  const TracePtr trace = test::traceOf(steps);
  Round round = roundOf(trace, parsePolicy(policy), frames);
  for (const std::string& move : moves) {
    round.answer({move == "hit", trace->names().find(move).value_or(noPage)});
  }
  return {round.answers().begin(), round.answers().end()};
}

TEST(Round, MarksOutcomesAndVictimsAndSaysWhy) {
  const auto answers = play("1 2 1 3 2 4", "lru", 2, {"miss", "hit", "miss", "1", "1", "hit"});
  EXPECT_TRUE(answers[0].right);
  EXPECT_EQ(answers[1].verdict, "It is a miss, not a hit.");
  EXPECT_EQ(answers[2].verdict, "It is a hit, not a miss.");
  EXPECT_EQ(answers[3].verdict, "The victim is page 2, not page 1.");
  EXPECT_THAT(answers[3].reason, HasSubstr("victim"));
  EXPECT_TRUE(answers[4].right);
  EXPECT_EQ(std::ranges::count_if(answers, &Answer::right), 2);
}

TEST(Round, TakesEveryVictimOfATieAndNoOther) {
  for (const char* policy : {"min", "min:tie=frame"}) {
    for (const std::string victim : {"1", "2", "3"}) {
      const auto answers = play("1 2 3 4 2", policy, 3, {"miss", "miss", "miss", victim, "hit"});
      EXPECT_EQ(answers[3].right, victim != "2") << victim;
      EXPECT_TRUE(answers[4].right);
    }
  }
  EXPECT_THAT(play("1 2 3", "min", 2, {"miss", "miss", "2"}).back().reason,
              HasSubstr("evicts page 1 and goes on with page 2 still cached"));
  EXPECT_TRUE(play("1 2 3 flush 2", "min", 2, {"miss", "miss", "2"}).back().right);
}

TEST(Round, UnderEveryPolicyOnlyTheTrueStepIsRight) {
  for (const PolicyInfo* info : allPolicies()) {
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
      const TracePtr trace = test::randomTrace(seed, 40, 8);
      Round right = roundOf(trace, PolicySpec(*info), seed % 5);
      Round wrong = roundOf(trace, PolicySpec(*info), seed % 5);
      const auto cache = makeSimulator(PolicySpec(*info), seed % 5, *trace);
      for (const Reference step : trace->steps()) {
        const std::vector<Event> events = cache->step(step);
        if (!step.hasPage()) continue;
        const bool hit = findEvent(events, Event::Kind::hit) != nullptr;
        const Event* eviction = findEvent(events, Event::Kind::evict);
        EXPECT_EQ(right.needsVictim(), eviction != nullptr);
        right.answer({hit, eviction ? eviction->page : noPage});
        wrong.answer({!hit});
      }
      EXPECT_TRUE(right.finished());
      EXPECT_EQ(right.questionCount(), trace->referenceCount());
      EXPECT_EQ(right.score(), trace->referenceCount()) << info->name;
      EXPECT_EQ(wrong.score(), 0) << info->name;
    }
  }
}

TEST(Exercise, HasEvictionsUnderEveryPolicy) {
  Progress progress;
  for (const PolicyInfo* info : allPolicies()) {
    for (std::uint32_t number = 0; number < 48; ++number) {
      const std::uint32_t frames = 1 + number % mostExerciseFrames;
      const Scenario exercise = makeExercise(number, PolicySpec(*info), frames, number);
      EXPECT_EQ(exercise.trace->length(), std::max(number, shortestExercise(frames)));
      EXPECT_GE(runPolicy(*exercise.trace, PolicySpec(*info), frames, progress).evictions, 2);
    }
  }
}

TEST(Exercise, FollowsItsNumberAndWritesOnlyWhereThatMatters) {
  const auto text = [](std::uint64_t number, std::string_view policy) {
    return test::textOf(*makeExercise(number, parsePolicy(policy), 3, 12).trace);
  };
  EXPECT_EQ(text(1, "fifo"), text(1, "clock"));
  EXPECT_NE(text(1, "fifo"), text(2, "fifo"));
  std::string written = text(1, "esc");
  EXPECT_GT(std::erase(written, 'W'), 0);
  EXPECT_EQ(written, text(1, "fifo"));
}

}  // namespace
}  // namespace clockhand
