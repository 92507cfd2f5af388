// Addresses, levels, translation and time, through the commands. The figures are worked by hand.

#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

TEST(Levels, AnAddressIsCutIntoTagSetAndOffset) {
  EXPECT_EQ(columnsOf("steps --refs '0x04 0x2D 0x44 0x07' --block-size 8 -p lru:ways=1 -n 32B",
                      "address,tag,set,offset,hit"),
            "4,0,0,4,0 45,1,1,5,0 68,2,0,4,0 7,0,0,7,0");
  EXPECT_EQ(columnsOf("steps --refs '100 47' --page-size 10 -p lru:ways=1 -n 3", "tag,set,offset"),
            "3,1,0 1,1,7");
  EXPECT_EQ(columnsOf("steps --refs '1 2' -p lru:ways=1 -n 2", "address,tag"), "?,? ?,?");
}

TEST(Levels, SizesInBytesBecomeFrames) {
  EXPECT_EQ(columnsOf("run --refs 0x10 --block-size 16 -p lru -n 32B..1KB:x4,3", "frames"),
            "2 8 32 3");
  EXPECT_EQ(columnsOf("chart --refs '0 64 0' --block-size 16 -p lru -n 16B..32B:x2",
                      "frames,lru_hit_ratio"),
            "1,0.000000 2,0.333333");
}

TEST(Levels, AWriteBackGoesDownBeforeTheRead) {
  const std::string flags =
      "--refs 'W1 2 1' -p lru -n 1 --next-level lru:size=2 --times hit=1,level2=10,miss=100";
  EXPECT_EQ(columnsOf("steps " + flags, "hit_level,time"), ",111 ,121 2,11");
  EXPECT_EQ(columnsOf("run " + flags, "level,reads,writes,read_misses,time,mean_time"),
            "1,2,1,2,243,81.000000 2,3,1,2,243,81.000000");
  EXPECT_EQ(columnsOf("chart --kind bars --metric mean-time " + flags, "mean_time"), "81.000000");
  EXPECT_EQ(columnsOf("chart --kind bars " + flags, "hit_ratio,l2_hit_ratio"), "0.000000,0.500000");
}

TEST(Levels, TheWordLabsTwoLevelsReportAsOthersDo) {
  EXPECT_EQ(
      columnsOf("run --refs '1 2 2 1 3' -p two-level-mru:l1=1 -n 2 --by-level --times level2=10",
                "level,reads,read_misses,evictions,time"),
      "1,5,4,,40 2,4,3,1,40");
}

TEST(Levels, APageWithADashIsNotInMemoryAndAColumnWithALetterIsHexadecimal) {
  EXPECT_EQ(
      columnsOf(
          "steps --start - --refs '0xE05 0x1001 0x302' --page-size 256 -p lru --free-frames 1F",
          "hit,physical", "page,frame\n0E,0A\n10,11\n03,-\n"),
      "1,2565 1,4353 0,7938");
}

TEST(Levels, ATlbStartsFromItsTableAndAddsItsPagesToMemory) {
  const ScratchFolder folder;
  const std::string flags = "--tlb 2 --tlb-start " +
                            shellQuoted(folder.write("tlb", "tag,frame,LRU\n7,3,0\n1,4,1\n")) +
                            " --start - --page-size 16 -p lru";
  EXPECT_EQ(columnsOf("steps --refs '33 113 17' " + flags, "tlb_hit,hit,physical",
                      "page,frame\n2,9\n1,4\n"),
            "0,1,145 1,1,49 0,1,65");
  EXPECT_THAT(
      columnsOf("steps --refs 1 " + flags, "hit", "page,frame\n1,5\n"),
      HasSubstr("The TLB has page 1 in frame 4, but the page table has it in another frame."));
  EXPECT_THAT(columnsOf("steps --refs 1 " + flags, "hit", "page,frame\n2,5\n7,-\n"),
              HasSubstr("says that it is not in memory"));
}

TEST(Levels, LruKCanKeepTheHistoryOfEvictedPages) {
  EXPECT_EQ(columnsOf("run --refs '1 1 2 2 (3 4)x20' -p lru-k,lru-k:history=keep,clock-m -n 3",
                      "policy,misses"),
            "lru-k,42 lru-k:history=keep,6 enhanced-second-chance,4");
}

TEST(Levels, TheChartOfCausesOffersTheThreeCs) {
  EXPECT_EQ(columnsOf("chart --refs '0 2 0 1 3 5 1' --kind causes --three-cs -p lru:ways=1 -n 2",
                      "cold,capacity,conflict"),
            "5,1,1");
}

TEST(Levels, ExplainKnowsTheConventions) {
  const ScratchFolder folder;
  const std::string log =
      shellQuoted(folder.write("t.trace", " L 10,1\n M 20,1\n L 22,1\n M 12,1\n"));
  EXPECT_THAT(runShell("clockhand explain " + log + " --block-size 16 -p lru -n 4 --hits 4").out,
              HasSubstr("- An M counted twice."));
  const std::string timed = "clockhand explain --refs '1 1 2' -p lru -n 2 ";
  EXPECT_THAT(runShell(timed + "--times hit=2,miss=50 --time 102").out,
              HasSubstr("- The hit time left out of a miss."));
  EXPECT_THAT(runShell(timed + "--times hit=2,miss=50 --mean-time 35.3").out,
              HasSubstr("35.3 is right"));
  EXPECT_THAT(runShell(timed + "--tlb 2 --times tlb=10ns,hit=100ns,miss=1us --time 2.53us").out,
              HasSubstr("- No second try after a fault."));
}

TEST(Levels, AScenarioHoldsItsHierarchyAndFlagsChangeIt) {
  const std::string scenario =
      R"({"version": 3, "panes": [{"policy": "lru", "frames": 2}], "page-size": 16,
      "references": "17 35 18", "hierarchy": {"tlb": "1", "free-frames": "4,7", "times": "hit=5"}})";
  EXPECT_EQ(columnsOf("steps -", "physical,tlb_hit,time", scenario), "65,0,10 115,0,10 66,0,10");
  EXPECT_EQ(columnsOf("steps - --tlb 2", "tlb_hit,time", scenario), "0,10 0,10 1,5");
}

TEST(Levels, WhatCannotBeRunIsRefusedWithItsCause) {
  for (const auto& [flags, words] : std::initializer_list<std::pair<std::string, std::string>>{
           {"-n 40B", "40B is not a whole number of pages of 16 bytes"},
           {"--address-bits 8", "The address 0x123 needs 9 bits"},
           {"--tlb 4 --next-level 8", "A cache behind a translation is not modelled"},
           {"--next-level lru:size=8:inclusive=yes", "Inclusion is not modelled"},
           {"--cores 2", "Coherence is not modelled"},
           {"--next-level lru", "needs a size"},
           {"--next-level lru:size=6:ways=4", "Level 2: "},
           {"--next-level 4 --next-level 4 --next-level 4 --next-level 4", "at most 3"},
           {"--tlb clock:size=4", "lru, fifo or random"},
           {"--free-frames 1,1", "Frame 1 is named twice"},
           {"--times hit=1,miss=2ms", "Give a unit to all"},
           {"--times level2=5", "no level 2"},
           {"--page-size 16", "mean the same"}}) {
    const Finished done =
        runShell("clockhand run --refs '0x10 0x123' --block-size 16 -p lru " + flags);
    EXPECT_NE(done.status, 0) << flags;
    EXPECT_THAT(done.err, HasSubstr(words));
  }
}

}  // namespace
}  // namespace clockhand::test
