#include "core/trace/start_table.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/policy/registry.h"
#include "core/report/narration/narrator.h"
#include "core/scenario/scenario.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr const char* examTable =
    "page,loaded,used,R,M\n0,126,279,0,0\n1,230,260,1,0\n2,120,272,1,1\n3,160,280,1,1\n";

StartTable startTableOf(const std::string& text) {
  return readStartTable(Source::text(text)).table;
}

StartTable withoutFrames(StartTable table) {
  for (StartRow& row : table) row.frame.clear();
  return table;
}

std::string firstStepFrom(const std::string& table, const char* policy, std::uint32_t frames = 4) {
  const TracePtr trace = withPreload(test::traceOf("9"), preloadOf(startTableOf(table)));
  const TimelinePtr timeline = test::timelineOf(trace, policy, frames);
  return Narrator(*trace, timeline->spec()).summary(Playhead(timeline).replay(0));
}

TEST(StartTable, HeadingsAreKnownAsCoursesPrintThem) {
  const StartRow row{"7", "126", "280", true, false};
  for (const char* text : {"Page\tLoaded\tLast ref.\tR\tM\n7\t126\t280\t1\t0\n",
                           "Page frame  Virtual page number  Time loaded  Time referenced  R bit  "
                           "M bit\n0 7 126 280 1 0\n",
                           "| dirty | Ref | PAGE | load_time | last use |\n|--|--|--|--|--|\n| no "
                           "| 1 | 7 | 126 | 280 |\n",
                           "页号;装入时间;上次引用时间;访问位;修改位\n7;126;280;1;0\n"}) {
    EXPECT_THAT(withoutFrames(startTableOf(text)), ElementsAre(row)) << text;
  }
}

TEST(StartTable, ASidewaysTableIsTurnedRound) {
  for (const char* text :
       {"Frame 0 1\nPage A D\nLoaded 10 20\nLast used 50 45\n",
        "Page,A,D\nLoaded,10,20\nUsed,50,45\n",
        "| Loaded | 10 | 20 |\n|-|-|-|\n| Used | 50 | 45 |\n| Page | A | D |\n"}) {
    EXPECT_EQ(withoutFrames(startTableOf(text)),
              startTableOf("page,loaded,used\nA,10,50\nD,20,45\n"))
        << text;
  }
  EXPECT_EQ(startTableOf("Page 3 1\nR 0 1\n"), startTableOf("page,R\n3,0\n1,1\n"));
  EXPECT_EQ(startTableOf("page,R\nA,0\nD,1\nM,1\n").size(), 3);
}

TEST(StartTable, WhatCannotBeUsedIsNamed) {
  const auto refuses = [](const char* text, const char* words) {
    EXPECT_THAT([&] { preloadOf(startTableOf(text)); }, ThrowsMessage<Error>(HasSubstr(words)));
  };
  refuses("1,2,3\n4,5,6\n", "row of headings");
  refuses("page,R\n1,2\n", "0 or 1, not '2'");
  refuses("page,loaded\n1,soon\n", "'soon'");
  refuses("page\n1\n1\n", "two rows");
  refuses("page,frame\n1,4\n2,04\n", "Frame '04' is in two rows");
  refuses("page,frame\n1,4\n2,n/a\n", "not 'n/a'");
  refuses("page,frame\n1,4\n2,\n", "Page '2' has no frame");
  refuses("page,loaded\n1,5\n2,\n", "has no time");
  EXPECT_THAT(readStartTable(Source::text("page,colour\n1,red\n")).notes,
              ElementsAre(HasSubstr("'colour' is left out")));
  EXPECT_THAT([] { firstStepFrom(examTable, "lru", 3); },
              ThrowsMessage<UsageError>(HasSubstr("4 rows")));
}

TEST(StartTable, TheNarrationUsesItsTimes) {
  EXPECT_THAT(firstStepFrom(examTable, "fifo"),
              HasSubstr("Page 2 was loaded at 120, the earliest"));
  EXPECT_THAT(firstStepFrom(examTable, "lru"),
              HasSubstr("Page 1 was last used at 260, the earliest"));
  EXPECT_THAT(firstStepFrom(examTable, "clock"), HasSubstr("page 0 is the victim"));
  EXPECT_THAT(firstStepFrom(examTable, "clock:hand=2:bits=0000"),
              HasSubstr("page 1 is the victim"));
  EXPECT_THAT(firstStepFrom("page,used\n1,10:05\n2,9:30\n", "fifo", 2),
              HasSubstr("Page 2 was loaded longest ago"));
}

TEST(StartTable, ARingLiesInLoadOrderUnlessAHandOrFramesSayOtherwise) {
  const std::string rows =
      "0,126,280,1,0,{}\n1,230,265,0,1,{}\n2,140,270,0,0,{}\n3,110,285,1,1,{}\n";
  const auto table = [&](auto... frames) {
    return "page,loaded,used,R,M,frame\n" + fmt::format(fmt::runtime(rows), frames...);
  };
  const std::string plain = table("", "", "", "");
  EXPECT_THAT(firstStepFrom(plain, "clock"),
              testing::AllOf(HasSubstr("page 2 is the victim"), HasSubstr("order of their load")));
  EXPECT_THAT(firstStepFrom(plain, "clock:hand=4"), HasSubstr("page 1 is the victim"));
  EXPECT_THAT(firstStepFrom(plain, "clock:bits=0111"), HasSubstr("page 0 is the victim"));
  EXPECT_THAT(firstStepFrom(table(1, 2, 3, 4), "clock"), HasSubstr("page 1 is the victim"));
  EXPECT_THAT(firstStepFrom(table("7.0", "frame 12", "010", 9), "clock"),
              HasSubstr("page 2 is the victim"));
  EXPECT_THAT(firstStepFrom(table("A", "F", "1B", "0E"), "clock"),
              HasSubstr("page 1 is the victim"));
  EXPECT_EQ(startTableOf(table(1, "-", 3, 4)).size(), 3);
}

TEST(StartTable, WithTimesClockAndTheQueueEvictTheSamePages) {
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    Random random(seed);
    const bool inSets = seed % 2 == 0;
    StartTable table(6);
    for (std::size_t row = 0; row < table.size(); ++row) {
      if (row > 0 && random.below(4) == 0) continue;
      table[row] = {.page = std::to_string(row % 3 * 2 + row / 3),
                    .loaded = std::to_string(random.below(20)),
                    .referenced = random.below(2) == 0};
    }
    const TracePtr trace = withPreload(test::randomTrace(seed, 40, 12), preloadOf(table));
    const auto victims = [&](const std::string& policy) {
      Playhead playhead(test::timelineOf(trace, policy + (inSets ? ":ways=3" : ""),
                                         inSets ? 6 : 6 + static_cast<std::uint32_t>(seed % 3)));
      std::vector<std::vector<PageId>> all(trace->length());
      for (auto& step : all) step = pagesOf(playhead.advance(), Event::Kind::evict);
      return all;
    };
    ASSERT_EQ(victims("clock"), victims("second-chance-queue")) << seed;
  }
}

TEST(StartTable, AQuoteThatIsNeverClosedIsRefusedAtItsLine) {
  for (const char* text :
       {"page,loaded\n1,2\n\"", "page\n4\n\"1\n2\n3\n", "Page,A,D\nLoaded,10,20\n\"Used,50,45\n"}) {
    EXPECT_THAT([&] { startTableOf(text); },
                ThrowsMessage<Error>(testing::AllOf(HasSubstr("ine 3"), HasSubstr("never closed"))))
        << text;
  }
}

TEST(StartTable, AnEmptyRowIsAnEmptyFrame) {
  EXPECT_THAT(firstStepFrom("page\n1\n-\n3\n", "fifo", 3), HasSubstr("loaded into frame 2"));
  EXPECT_THAT(firstStepFrom("page\n4\n-\n3\n5\n", "lru:ways=2"),
              HasSubstr("In set 1, page 3 has gone unused"));
  EXPECT_THAT([] { firstStepFrom("page\n4\n3\n", "lru:ways=2"); },
              ThrowsMessage<UsageError>(HasSubstr("3 mod 2 = 1")));
}

TEST(StartTable, IsSavedInAScenarioWithTheFirstFrameAndACacheWithNoCeiling) {
  const StartTable table{{"a", "10:05", "2.50", true, false}, {}, {"7", "007", "9", false, true}};
  const std::string text = scenarioText({.panes = {{parsePolicy("pff"), unlimitedFrames}},
                                         .trace = test::traceOf("1"),
                                         .preload = preloadOf(table),
                                         .firstFrame = 0},
                                        "a.clockhand");
  EXPECT_THAT(text, HasSubstr("\"version\": 3"));
  Progress progress;
  const Scenario opened = openInput(Source::text(text), {}, progress).scenario;
  EXPECT_EQ(opened.preload->start()->table, table);
  EXPECT_EQ(opened.firstFrame, 0);
  EXPECT_THAT(opened.panes, ElementsAre(Pane{parsePolicy("pff"), unlimitedFrames}));
}

}  // namespace
}  // namespace clockhand
