// Exam mode's marking, and the sheets of a class.

#include "core/practice/exam.h"

#include <set>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/practice/worksheet.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using ExamVerdict = Exam::Mark::Verdict;
using enum Exam::Mark::Verdict;

// Commas part the steps and spaces the rows. A dot is a cell that was left empty.
std::vector<Exam::Mark> marksFor(std::string_view policy, std::uint32_t frames,
                                 std::string_view steps, std::string_view typed) {
  const TimelinePtr timeline = test::timelineOf(test::traceOf(steps), policy, frames);
  return Exam(timeline, 0, timeline->length())
      .marked(transformed(split(typed, ','), [](std::string_view column) {
        return transformed(split(trimmed(column), ' '), [](std::string_view cell) {
          return std::string(cell == "." ? "" : cell);
        });
      }));
}

std::vector<ExamVerdict> verdictsOf(const std::vector<Exam::Mark>& marks) {
  return transformed(marks, &Exam::Mark::verdict);
}

TEST(Exam, AsksClockForItsBitsAndItsHand) {
  const std::string start = "m 1 1 . . 2, F . . 2 1 1, ";
  EXPECT_THAT(verdictsOf(marksFor("clock", 2, "1 2 3", start + "m 3 1 . 0 2")), Each(right));
  EXPECT_THAT(
      marksFor("clock", 2, "1 2 3", start + "m 3 1 . . 2")[2].explanation,
      HasSubstr(
          "The reference bit of page 2 is 0, not 1. Frame 2 has bit 1, so the hand sets it to 0"));
  EXPECT_EQ(marksFor("clock", 2, "1 2 3", start + "m 3 1 . 0 .")[2].explanation,
            "The hand ends at frame 2, not 1. It rests just after the page that was loaded.");
  EXPECT_EQ(marksFor("clock", 2, "1 2 3", start + "m 2 0 3 1 2")[2].verdict, slip);
}

TEST(Exam, TellsASlipFromWhatFollowsFromIt) {
  // The student works LRU, calls a cached page a miss at step 6, and stops.
  const auto marks = marksFor("fifo", 2, "1 2 1 3 1 3 4", "m 1, m . 2, h, m . 3, h, m");
  EXPECT_THAT(verdictsOf(marks), ElementsAre(right, right, right, slip, follows, slip, blank));
  EXPECT_THAT(marks[3].explanation, HasSubstr("The victim is page 1, not page 2."));
  EXPECT_THAT(marks[4].explanation, HasSubstr("differs since step 4"));
  EXPECT_THAT(marks[5].explanation, HasSubstr("It is a hit, not a miss."));
}

TEST(Exam, TakesAnyOrderOfFramesAndAnyVictimOfATieButNoPageThatComesBack) {
  EXPECT_THAT(verdictsOf(marksFor("lru", 2, "1 2 1 3", "m 1, m 2 1, h 1 2, m 3 1")), Each(right));
  for (const char* end : {"m 3 2, h, m 4 2", "m 1 3, h, m 4 3", "m 1 3, h, m 1 4"})
    EXPECT_THAT(verdictsOf(marksFor("min", 2, "1 2 3 3 4", std::string("m 1, m . 2, ") + end)),
                Each(right))
        << end;
  EXPECT_EQ(marksFor("min", 2, "1 2 3 3", "m 1, m . 2, m 1 3, h 2 3")[3].verdict, slip);
  EXPECT_EQ(marksFor("min", 2, "1 2 3 1", "m 1, m . 2, m 3 2")[2].verdict, slip);
}

class EveryExam : public test::PolicyTest {};

TEST_P(EveryExam, PassesTheTrueTableAndExplainsEachWrongCell) {
  for (std::uint64_t seed = 1; seed <= 3 && !spec().whyInvalid(4); ++seed) {
    const TimelinePtr timeline = test::timelineOf(test::randomTrace(seed, 25, 8), GetParam(), 4);
    const Exam exam(timeline, 3, timeline->length());
    const std::vector<Exam::Column> table = transformed(exam.marked({}), &Exam::Mark::expected);
    ASSERT_THAT(verdictsOf(exam.marked(table)), Each(right));
    const std::size_t step = 5 * seed;
    Playhead playhead(timeline);
    playhead.seek(static_cast<Position>(3 + step + 1));
    for (std::size_t row = 0; row < exam.rows().size(); ++row) {
      if (table[step][row].empty()) continue;
      if (exam.rows()[row].kind == Exam::Row::Kind::page && table[step][row] != "-" &&
          !spec().info().needsFuture) {
        EXPECT_NE(playhead.cache().frameOf(*timeline->trace().names().find(table[step][row])),
                  noSlot);
      }
      std::vector<Exam::Column> changed = table;
      changed[step][row] = "999";
      const Exam::Mark mark = exam.marked(changed)[step];
      EXPECT_EQ(mark.verdict, slip) << row;
      EXPECT_FALSE(mark.explanation.empty()) << row;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Exam, EveryExam, testing::ValuesIn(test::everyPolicy()),
                         test::policyTestName);

std::vector<Worksheet> sheetsFor(std::string_view policies, std::uint32_t frames, std::size_t count,
                                 std::uint64_t seed = 5) {
  Progress progress;
  return makeWorksheets(
      {.policies = parsePolicies(policies), .frames = frames, .count = count, .seed = seed},
      progress);
}

TEST(Worksheets, DifferAreAboutEquallyHardAndSetThePoliciesApart) {
  const std::vector<Worksheet> sheets = sheetsFor("fifo,clock", 3, 60);
  std::set<std::vector<PageId>> patterns;
  std::array<std::set<std::uint64_t>, 2> misses;
  for (const auto& [number, runs] : sheets) {
    patterns.insert(transformed(runs[0]->trace().steps(), &Reference::page));
    EXPECT_NE(runs[0]->totals().misses(), runs[1]->totals().misses());
    for (const int policy : {0, 1}) misses[policy].insert(runs[policy]->totals().misses());
    // Whatever the Practice page had before.
    EXPECT_EQ(test::textOf(*makeExercise(number, parsePolicy("lru"), 7, 30).trace),
              test::textOf(runs[0]->trace()));
  }
  EXPECT_EQ(patterns.size(), 60U);
  for (const auto& counts : misses) EXPECT_LE(*counts.rbegin() - *counts.begin(), 2U);
}

TEST(Worksheets, PrintedNumbersKeepTheirPages) {
  EXPECT_EQ(sheetsFor("fifo,clock", 3, 30).front().number, 31200267U);
  EXPECT_NE(sheetsFor("fifo,clock", 3, 30, 6).front().number, 31200267U);
  EXPECT_EQ(test::textOf(*makeExercise(31200267, defaultPolicy(), 3, 0).trace),
            "2 4 1 2 5 4 2 4 3 4 5 4");
}

TEST(Worksheets, StateTheirConventionsAndGiveNoAnswerButInTheKey) {
  const Worksheet sheet{31200267,
                        {test::timelineOf(test::traceOf("1 2 1 3"), "clock:load-bit=0", 2)}};
  const Table table = partsOf(sheet, "").at(1);
  EXPECT_THAT(table.caption,
              HasSubstr("Bit of a newly loaded page: 0. The hand starts at the first frame."));
  for (const TableRow& row : std::span(table.rows).subspan(1))
    EXPECT_THAT(std::span(row).subspan(1), Each(Cell()));
  EXPECT_EQ(tableText(answerKeyOf({&sheet, 1}, ""), TableFormat::csv),
            "sheet,policy,misses,hits,hit_ratio,1,2,3,4,frames\n31200267,clock:load-bit=0,3,1,0."
            "250000,1 miss,2 miss,1 "
            "hit,2→3,\"→1 R0, 3 R0\"\n");
  EXPECT_TRUE(sheetsFor("fifo,esc", 3, 1).front().runs[0]->trace().hasWrites());
}

TEST(Worksheets, AreRefusedWithAReason) {
  for (const auto& [policies, frames, reason] :
       {std::tuple("lru,one-level-mru", 3U, "do not disagree"),
        {"random", 3U, "Nobody can"},
        {"fifo,lru,min,clock", 8U, "do not fit on one page"},
        {"lru:ways=2", 3U, "ways"}}) {
    const auto make = [names = policies, size = frames] { sheetsFor(names, size, 1); };
    EXPECT_THAT(make, testing::ThrowsMessage<UsageError>(HasSubstr(reason)));
  }
}

}  // namespace
}  // namespace clockhand
