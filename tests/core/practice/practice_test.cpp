#include <algorithm>

#include <gmock/gmock.h>

#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/practice/conventions.h"
#include "core/practice/exercise.h"
#include "core/practice/round.h"
#include "core/report/narration/narrator.h"
#include "tests/support/every_policy.h"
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
  EXPECT_EQ(answers[1].remark, "It is the first reference to page 2.");
  EXPECT_THAT(answers[2].remark, HasSubstr("Page 1 is already in frame 1"));
  EXPECT_TRUE(answers[4].right);
  EXPECT_EQ(std::ranges::count_if(answers, &Answer::right), 2);
}

TEST(Round, SaysWhyTheChosenPageIsNoVictim) {
  // The student is wrong until the last step, and there chooses `victim`.
  const auto remark = [](const char* steps, const char* policy, std::uint32_t frames,
                         const char* victim) {
    std::vector<std::string> moves(test::traceOf(steps)->length() - 1, "hit");
    moves.emplace_back(victim);
    return play(steps, policy, frames, moves).back().remark;
  };
  EXPECT_EQ(remark("1 2 3 4 2 5", "clock", 3, "2"), "Page 2 has R = 1, so the hand passes it.");
  EXPECT_THAT(remark("1 2 3 4", "clock", 3, "2"), HasSubstr("passes page 1 too"));
  EXPECT_EQ(remark("1 2 3 4 5", "clock", 3, "3"),
            "The hand starts at page 2 and stops there, so it does not reach page 3.");
  EXPECT_EQ(remark("1 2 3", "fifo", 2, "2"),
            "Page 2 is closer than page 1 to the “newest” end of the list, so it stays.");
  EXPECT_EQ(remark("1 2 4 3 6", "lru:ways=2", 4, "1"),
            "Page 1 is in set 1, but the new page can only go into set 0.");
}

TEST(Round, UnderEveryPolicyEveryWrongVictimGetsAReasonOfItsOwn) {
  for (const std::string& policy : test::everyPolicy()) {
    const PolicySpec spec = parsePolicy(policy);
    const TracePtr trace = test::randomTrace(7, 80, 12);
    if (!spec.info().predictable || spec.whyInvalid(4, *trace)) continue;
    Round round = roundOf(trace, spec, 4);
    while (!round.finished()) {
      const bool choosing = round.needsVictim();
      const PageId chosen = choosing ? round.cachedPages().back() : noPage;
      const Answer& answer = round.answer({false, chosen});
      if (!choosing || answer.right) continue;
      EXPECT_THAT(answer.remark, HasSubstr(" " + spokenName(trace->names(), chosen))) << policy;
      EXPECT_THAT(answer.remark, testing::Not(testing::MatchesRegex("Page \\w+ stays."))) << policy;
    }
  }
}

TEST(Round, TakesEveryVictimOfATieAndNoOther) {
  for (const char* policy : {"min", "min:tie=frame"}) {
    for (const std::string victim : {"1", "2", "3"}) {
      const auto answers = play("1 2 3 4 2", policy, 3, {"miss", "miss", "miss", victim, "hit"});
      EXPECT_EQ(answers[3].right, victim != "2") << victim;
      EXPECT_TRUE(answers[4].right);
    }
  }
  EXPECT_THAT(play("1 2 3", "min", 2, {"miss", "miss", "2"}).back().remark,
              HasSubstr("evicts page 1 and goes on with page 2 still cached"));
  EXPECT_TRUE(play("1 2 3 flush 2", "min", 2, {"miss", "miss", "2"}).back().right);
}

TEST(Round, UnderEveryPolicyOnlyTheTrueStepIsRight) {
  for (const PolicyInfo* info : allPolicies()) {
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
      if (PolicySpec(*info).whyInvalid(seed % 5)) continue;
      const TracePtr trace = test::randomTrace(seed, 40, 8);
      Round right = roundOf(trace, PolicySpec(*info), seed % 5);
      Round wrong = roundOf(trace, PolicySpec(*info), seed % 5);
      const auto cache = makeSimulator(PolicySpec(*info), seed % 5, *trace);
      for (const Reference step : trace->steps()) {
        const std::vector<Event> events = cache->step(step);
        if (!step.hasPage()) continue;
        const bool hit = findEvent(events, Event::Kind::hit) != nullptr;
        const Event* eviction = findEvent(events, Event::Kind::evict);
        EXPECT_EQ(right.needsVictim(), !hit && eviction != nullptr);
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
      if (PolicySpec(*info).whyInvalid(frames)) continue;
      const Scenario exercise = makeExercise(number, PolicySpec(*info), frames, number);
      EXPECT_EQ(exercise.trace->length(), std::max(number, 2 * frames + 4));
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

TEST(Round, AnyOfSeveralVictimsIsRight) {
  const auto last = [](const char* victim) {
    return play("1 2 3 3 3 3 4", "pff", 4, {"miss", "miss", "miss", "hit", "hit", "hit", victim})
        .back();
  };
  EXPECT_TRUE(last("2").right);
  EXPECT_FALSE(last("3").right);
  EXPECT_EQ(last("3").verdict, "The victims are pages 1 and 2, not page 3.");
}

TEST(Conventions, ASearchThatReadsTheDirtyBitIsSpelledOut) {
  EXPECT_THAT(conventionsOf(roundOf(test::traceOf("W1 2 3"), parsePolicy("esc"), 2).timeline()),
              HasSubstr("On a miss, if no frame is empty: go one lap for (R 0, D 0):"));
}

}  // namespace
}  // namespace clockhand
