#include <algorithm>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/check/explanation.h"
#include "core/check/lab/judge.h"
#include "core/check/lab/shrink.h"
#include "core/check/slips/faulty_caches.h"
#include "core/policy/registry.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr std::string_view silberschatz = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

Figure figureOf(std::string_view quantity, std::string_view typed) {
  return {*std::ranges::find(quantities(), quantity, &Quantity::name), typed};
}

Explanation explained(std::string_view steps, std::string_view policy, std::uint32_t frames,
                      std::string_view quantity, std::string_view typed) {
  Progress progress;
  return explain({test::traceOf(steps), parsePolicy(policy), frames}, figureOf(quantity, typed),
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

TEST(Explanation, NamesThePageReplacementSlips) {
  EXPECT_THAT(causes(silberschatz, "clock", 3, "misses", "11"),
              ElementsAre("The other load bit", "First fills not counted"));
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
  EXPECT_THAT(causes(steps, "fifo", 2, "disk-reads", "5"), ElementsAre("A read on a write miss"));
  EXPECT_THAT(causes(steps, "fifo", 2, "disk-writes", "5"), ElementsAre("Write-through"));
  EXPECT_THAT(causes(steps, "fifo", 2, "disk-writes", "3"), ElementsAre("A closing sync counted"));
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
    EXPECT_THROW(figureOf("hit-ratio", typed), UsageError) << typed;
  }
  EXPECT_TRUE(figureOf("misses", "1,234").fits({1234}));
  EXPECT_THROW(figureOf("misses", "1,2"), UsageError);
}

TEST(FaultyCaches, WithoutTheirFaultTheyCountAsThePoliciesDo) {
  Progress progress;
  for (std::uint32_t seed = 0; seed < 60; ++seed) {
    const TracePtr trace = withPreload(test::randomTrace(seed, 200, 20), test::traceOf("1 W2"));
    const std::uint32_t frames = seed % 9;
    const Counts right = countsOf(*trace, parsePolicy("second-chance"), frames, progress);
    const Counts model = countsOfHalves(*trace, {frames / 2, frames - frames / 2}, progress);
    EXPECT_EQ(model.hits, right.hits) << seed;
    EXPECT_EQ(model.coldMisses, right.coldMisses) << seed;
    EXPECT_EQ(model.evictions, right.evictions) << seed;
  }
}

TEST(LabCases, AShortOneTellsEachSlipFromTheRule) {
  Progress progress;
  for (int algorithm = 0; algorithm < 5; ++algorithm) {
    const std::vector<LabCase> cases = labCases(algorithm);
    for (const Slip& slip : programSlipsFor(cases.front().problem().spec)) {
      const auto tells = [&](const LabCase& input) {
        SlipRunner runner(input.problem());
        const Counts right = *runner.counts({}, progress);
        const Counts wrong = *runner.counts({&slip}, progress);
        return input.pages.size() <= 12 && input.frames >= 2 &&
               right.hits * wrong.references != wrong.hits * right.references;
      };
      EXPECT_TRUE(std::ranges::any_of(cases, tells)) << algorithm << ": " << slip.sentence;
    }
  }
}

TEST(Judge, TakesPaddingAndEitherNeighbourOfATie) {
  LabCase tie{2, 0, {1, 1}};  // 1/32 is 3.125%.
  for (std::uint64_t page = 2; tie.pages.size() < 32; ++page) tie.pages.push_back(page);
  const auto faultOf = [&](std::string out) { return judge(tie, {.out = std::move(out)}).fault; };
  for (const char* ratio : {"3.12%\n", "3.13%\n", "03.13%", "3.12% \r\n\n"}) {
    EXPECT_EQ(faultOf(std::string("Hit ratio = ") + ratio), Fault::none) << ratio;
  }
  EXPECT_EQ(faultOf("Hit ratio = 3.11%\n"), Fault::wrongRatio);
  EXPECT_EQ(faultOf("Hit ratio = 3.14%\n"), Fault::wrongRatio);
  for (const char* ratio : {"3.125%", "3.1%", "003.13%", " 3.13%", "3.13", "-nan%"}) {
    EXPECT_EQ(faultOf(std::string("Hit ratio = ") + ratio), Fault::wrongForm) << ratio;
  }
  EXPECT_EQ(faultOf("Hit ratio = 3.13%\nHit ratio = 3.13%\n"), Fault::extraOutput);
}

TEST(Shrink, KeepsOnlyWhatTheFailureNeeds) {
  LabCase input{50, 1, std::vector<std::uint64_t>(300, 9)};
  input.pages[17] = 0;
  input.pages[250] = 40;
  const auto fails = [](const LabCase& each) {
    return each.frames >= 3 && each.hasPageZero() && each.pages.back() != 0;
  };
  EXPECT_EQ(shrink(input, fails, [] { return true; }), (LabCase{3, 1, {0, 1}}));
  EXPECT_EQ(shrink(input, fails, [] { return false; }), input);
}

}  // namespace
}  // namespace clockhand
