#include "core/check/explanation.h"

#include <algorithm>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/check/slips/faulty_caches.h"
#include "core/policy/registry.h"
#include "core/trace/start_table.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view silberschatz = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

StudentAnswer answerOf(std::string_view quantity, std::string_view typed) {
  return {quantityNamed(quantity), typed};
}

Explanation explained(std::string_view steps, std::string_view policy, std::uint32_t frames,
                      std::string_view quantity, std::string_view typed) {
  Progress progress;
  return explain({test::traceOf(steps), parsePolicy(policy), frames}, answerOf(quantity, typed),
                 progress);
}

std::vector<std::string> causes(std::string_view steps, std::string_view policy,
                                std::uint32_t frames, std::string_view quantity,
                                std::string_view typed) {
  std::vector<std::string> names;
  for (const auto& cause : explained(steps, policy, frames, quantity, typed).causes) {
    names.push_back(cause.name);
  }
  return names;
}

TEST(Explanation, TakesAHandAtFrameZero) {
  Progress progress;
  const TracePtr trace = withPreload(test::traceOf("5 3 6"), test::traceOf("1 2 3"));
  EXPECT_FALSE(
      explain({trace, parsePolicy("clock:hand=0", 0), 3}, answerOf("misses", "1"), progress).right);
}

TEST(Explanation, NamesThePageReplacementSlips) {
  EXPECT_THAT(causes(silberschatz, "clock", 3, "misses", "11"),
              ElementsAre("The other load bit", "The hand stays on the new page",
                          "First fills not counted"));
  EXPECT_THAT(causes(silberschatz, "clock:load-bit=0", 3, "hit-ratio", "30%"),
              Contains("The other load bit"));
  EXPECT_THAT(causes(silberschatz, "fifo", 3, "misses", "12"), Contains("FIFO refreshed on a hit"));
  EXPECT_THAT(causes(silberschatz, "fifo", 3, "misses", "9"),
              ElementsAre("Cold misses not counted"));
  EXPECT_THAT(causes(silberschatz, "fifo", 3, "hit-ratio", "5/17"),
              ElementsAre("First fills not counted"));
  EXPECT_THAT(causes(silberschatz, "fifo", 3, "hit-ratio", "0.75"),
              ElementsAre("Hits and misses swapped"));
  EXPECT_THAT(causes(silberschatz, "second-chance", 3, "misses", "14"),
              Contains("The other second chance"));
  EXPECT_THAT(causes(silberschatz, "second-chance-queue", 3, "misses", "12"),
              Contains("The other second chance"));
  EXPECT_THAT(causes("0 1 2 3 4 5", "lru", 3, "hits", "1"),
              ElementsAre("An empty frame taken for page 0"));
}

TEST(Explanation, NamesTheWordLabSlips) {
  // Level 1 has a hit at the second a and level 2 one at the third.
  const std::string_view policy = "two-level-mru:l1=2";
  EXPECT_THAT(causes("a b a c d a", policy, 3, "l2-hits", "0"),
              ElementsAre("Level 2 not refreshed on a level-1 hit"));
  EXPECT_THAT(causes("a b a c d a", policy, 3, "l2-hit-ratio", "0.16666666666666666"),
              ElementsAre("HR2 taken over NR1"));
  EXPECT_THAT(causes("The cat the Été été dog", policy, 4, "hits", "2"), Contains("Case folded"));
  for (const char* steps : {"a \x1e b c \x1a d e", "a \x1a b c \x1a d e f"}) {
    EXPECT_THAT(causes(steps, "one-level-mru", 2, "misses", "6"),
                Contains("Control bytes taken for spaces"));
  }
  EXPECT_THAT(causes("a\x1e"
                     "a b",
                     "one-level-mru", 2, "hit-ratio", "1/3"),
              ElementsAre("Control bytes taken for spaces"));
}

TEST(Explanation, AWordCountGivesScannerAway) {
  EXPECT_THAT(causes("a \x1e b", "lru", 2, "reference-count", "2"),
              ElementsAre("Control bytes taken for spaces"));
}

TEST(Explanation, NamesTheDiskSlips) {
  const std::string_view steps = "W1 W1 W1 W2 3 W4 1";
  EXPECT_TRUE(explained(steps, "fifo", 2, "disk-reads", "2").right);
  EXPECT_TRUE(explained(steps, "fifo", 2, "disk-writes", "2").right);
  EXPECT_TRUE(explained(steps, "fifo", 0, "disk-writes", "5").right);
  EXPECT_THAT(causes(steps, "fifo", 2, "disk-writes", "5"), ElementsAre("Write-through"));
  EXPECT_THAT(causes(steps, "fifo", 2, "disk-writes", "3"),
              Contains("Dirty pages counted at the end"));
}

TEST(Explanation, InPagingEveryMissIsADiskRead) {
  const std::string_view steps = "W1 W1 W1 W2 3 W4 1";
  const Explanation paging = explained(steps, "fifo", 2, "disk-reads", "5");
  EXPECT_TRUE(paging.right);
  EXPECT_THAT(paging.causes, IsEmpty());
  EXPECT_THAT(paging.finding, testing::AllOf(HasSubstr("--misses"), HasSubstr("2 disk reads")));
  const Explanation wrong = explained(steps, "fifo", 2, "disk-reads", "6");
  EXPECT_FALSE(wrong.right);
  EXPECT_THAT(wrong.verdict, HasSubstr("--misses"));
}

TEST(Explanation, ACacheThatNeverEvictsIsNotMin) {
  EXPECT_THAT(causes("1 2 3 1 2 4 1 2", "fifo", 3, "misses", "4"),
              Contains("No page is ever evicted"));
}

std::string missesOf(const TracePtr& trace, std::string_view policy, std::uint32_t frames) {
  Progress progress;
  return std::to_string(countsOf({trace, parsePolicy(policy), frames}, progress).misses);
}

TEST(Explanation, NamesTheRuleThatWasWorkedInPlaceOfTheOneAsked) {
  const std::vector<std::pair<std::string, std::string>> askedAndWorked{
      {"fifo", "lifo"},
      {"lfu", "mfu"},
      {"clock", "gclock"},
      {"gclock", "clock"},
      {"lru-k", "lru"},
      {"lru", "lru-k"},
      {"esc", "esc:search=cleaning"},
      {"working-set", "working-set:window=5"},
      {"pff", "pff:threshold=1"},
      {"lru:ways=2", "lru"},
      {"lru:ways=2", "fifo:ways=2"}};
  const TracePtr trace = test::randomTrace(5, 3000, 20);
  Progress progress;
  for (const auto& [asked, worked] : askedAndWorked) {
    const Explanation found = explain({trace, parsePolicy(asked), 8},
                                      answerOf("misses", missesOf(trace, worked, 8)), progress);
    EXPECT_THAT(found.causes,
                Contains(testing::Field(&Explanation::Cause::policy, parsePolicy(worked))))
        << asked << " worked as " << worked << ": " << found.verdict;
  }
}

TEST(Explanation, NamesAStartThatWasIgnored) {
  const TracePtr steps = test::traceOf("1 2 3 4");
  const StartTable table{{"1", "30"}, {"2", "20"}, {"3", "10"}};
  Progress progress;
  for (const TracePtr& start : {test::traceOf("1 2 3"), preloadOf(table)}) {
    const Explanation found = explain({withPreload(steps, start), parsePolicy("fifo"), 3},
                                      answerOf("misses", "4"), progress);
    ASSERT_THAT(found.causes, testing::Not(IsEmpty()));
    EXPECT_EQ(found.causes.front().name, "The start ignored");
  }
}

TEST(Explanation, OffersTwoSlipsOnlyWhereOneIsNotEnough) {
  EXPECT_THAT(causes(silberschatz, "clock", 3, "misses", "5"),
              Contains("The other load bit + Cold misses not counted"));
}

TEST(Explanation, SaysWhenNothingFits) {
  const Explanation tooGood = explained(silberschatz, "lru", 3, "misses", "1");
  EXPECT_THAT(tooGood.causes, IsEmpty());
  EXPECT_THAT(tooGood.finding, HasSubstr("the best possible is 9"));
  const Explanation tooBad = explained(silberschatz, "lru", 3, "misses", "20");
  EXPECT_THAT(tooBad.finding, HasSubstr("No known convention or slip gives 20"));
  EXPECT_THAT(tooBad.finding, testing::Not(HasSubstr("best possible")));
}

TEST(Explanation, ARatioIsAsExactAsItsDigits) {
  const std::string_view steps = "1 3 2 4 3 2 1";
  for (const char* typed : {"28.57%", "28.57", " 28,6 % ", "29%", "0.2857", ".29", "2/7", "4/14",
                            "2.857E-1", "0.2857142857142857"}) {
    EXPECT_TRUE(explained(steps, "clock", 3, "hit-ratio", typed).right) << typed;
  }
  EXPECT_FALSE(explained(steps, "clock", 3, "hit-ratio", "0.3").right);
  EXPECT_THAT(causes(steps, "clock", 3, "hit-ratio", "28.58%"), ElementsAre("Rounding up"));
  EXPECT_THAT(causes(steps, "clock", 3, "hit-ratio", "28.5%"), ElementsAre("Truncating"));
  for (const char* typed : {"", "%", "-1", "101", "8/7", "1/0", "nan", "1e999", "0.1.2"}) {
    EXPECT_THROW(answerOf("hit-ratio", typed), UsageError) << typed;
  }
  EXPECT_TRUE(answerOf("misses", "1,234").fits({1234}));
  EXPECT_THROW(answerOf("misses", "1,2"), UsageError);
}

TEST(FaultyCaches, WithoutTheirFaultTheyCountAsThePoliciesDo) {
  Progress progress;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const TracePtr trace = withPreload(test::randomTrace(seed, 200, 20), test::traceOf("1 W2"));
    const std::uint32_t frames = seed % 9;
    const Problem problem{trace, parsePolicy("second-chance"), frames};
    const ReportedCounts right = countsOf(problem, progress);
    const ReportedCounts model = countsOfHalves(problem, HalvesFault::none, progress);
    EXPECT_EQ(model.hits, right.hits) << seed;
    EXPECT_EQ(model.coldMisses, right.coldMisses) << seed;
    EXPECT_EQ(model.evictions, right.evictions) << seed;
    if (frames > 0) {
      ASSERT_TRUE(model.knowsDisk && right.knowsDisk);
      EXPECT_EQ(model.diskWrites, right.diskWrites) << seed;
    }
  }
}

}  // namespace
}  // namespace clockhand
