#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::runClockhand;
using test::runShell;
using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

void expectRefusal(const std::vector<std::string>& arguments, int status, const std::string& words,
                   std::string_view input = {}) {
  const auto done = runClockhand(arguments, input);
  EXPECT_EQ(done.status, status) << words;
  EXPECT_EQ(done.out, "");
  EXPECT_THAT(done.err, HasSubstr(words));
}

TEST(WordsCommand, PrintsTheCoursesLayout) {
  EXPECT_EQ(runClockhand({"words", "2", "1", "2", "-"}, "a a b\ta\r\nA\fc, c").out,
            "First level cache with 1 entries has been created\n"
            "Second level cache with 2 entries has been created\n"
            ".\n"
            "The number of global references: 7\n"
            "The number of global cache hits: 2\n"
            "The global hit ratio                  : 0.2857142857142857\n"
            "\n"
            "The number of 1st-level references: 7\n"
            "The number of 1st-level cache hits: 1\n"
            "The 1st-level cache hit ratio             : 0.14285714285714285\n"
            "\n"
            "The number of 2nd-level references: 6\n"
            "The number of 2nd-level cache hits: 1\n"
            "The 2nd-level cache hit ratio             : 0.16666666666666666\n");
  EXPECT_EQ(runClockhand({"words", "1", "5", "-"}, "7 007 sync 7").out,
            "First level cache with 5 entries has been created\n"
            ".\n"
            "The number of global references: 4\n"
            "The number of global cache hits: 1\n"
            "The global hit ratio                  : 0.25\n");
}

TEST(WordsCommand, NamesEachMistake) {
  expectRefusal({"words", "2", "20", "10", "-"}, 2,
                "(20) cannot have more entries than level 2 (10)");
  expectRefusal({"words", "3", "1", "-"}, 2, "1 to 2, not '3'");
  expectRefusal({"words", "2", "5", "-"}, 2, "2 L1 L2 FILE");
  expectRefusal({"words", "1", "-5", "-"}, 2, "'-5'");
  expectRefusal({"words", "1", "5", "-"}, 1, "no word", " \n");
}

TEST(DiskCommand, WritesARowWithTheCacheOnAndOneWithItOff) {
  const auto done =
      runClockhand({"disk", "--refs", "W100 R100 R35 W990 sync W7", "-n", "1", "--format", "csv"});
  EXPECT_EQ(done.out,
            "workload,cache,policy,frames,references,hits,disk_reads,disk_writes,time_ms,"
            "avg_read_ms,avg_write_ms,closing_sync_ms\n"
            "typed references,on,enhanced-second-chance,1,5,1,1,2,193,28.50,0.00,139\n"
            "typed references,off,none,0,5,0,2,3,332,23.50,88.33,20\n");
  EXPECT_THAT(done.err, HasSubstr("speed-up 1.06"));
}

TEST(DiskCommand, RunsAllFourWorkloadsAsGenerateWritesThem) {
  EXPECT_EQ(runShell("clockhand disk --format csv | cut -d, -f1,2,5 | xargs").out,
            "workload,cache,references random,on,400 random,off,400 localized,on,400 "
            "localized,off,400 mixed,on,400 mixed,off,400 adversary,on,400 adversary,off,400\n");
  const std::string figures = " --cache on --format csv | cut -d, -f2-";
  const std::string seeded = runShell("clockhand disk --workload mixed --seed 7" + figures).out;
  EXPECT_EQ(runShell("clockhand generate mixed --seed 7 | clockhand disk -" + figures).out, seeded);
  EXPECT_NE(runShell("clockhand disk --workload mixed" + figures).out, seeded);
  EXPECT_THAT(seeded, AllOf(HasSubstr("\non,"), Not(HasSubstr("\noff,"))));
}

TEST(DiskCommand, TheDiskCanBeSet) {
  EXPECT_THAT(
      runClockhand({"disk", "--refs", "R5000", "--blocks", "5001", "--blocks-per-track", "100",
                    "--access-ms", "3", "--track-ms", "2", "--block-size", "5", "--format", "csv"})
          .out,
      EndsWith(",off,none,0,1,0,1,0,103,103.00,,3\n"));
}

TEST(DiskCommand, StartsFromATable) {
  const std::string table = "page,loaded,M\n100,1,1\n35,2,0\n990,3,1\n";
  const auto with = [&](const char* flag, const char* value) {
    return std::vector<std::string>{"disk", "--start", table, "--refs", "R35 R7",
                                    "-p",   "fifo",    flag,  value};
  };
  // Block 100 is written back and 7 is read, in 30 ms each. The closing sync writes 990.
  EXPECT_THAT(runClockhand(with("--format", "csv")).out,
              EndsWith("\ntyped references,on,fifo,3,2,1,1,1,60,30.00,,139\n"
                       "typed references,off,none,0,2,0,2,0,46,23.00,,20\n"));
  EXPECT_THAT(runClockhand(with("-n", "2..4")).err, HasSubstr("skipped 1 size"));
  expectRefusal(with("-n", "0"), 2, "has 3 rows");
  expectRefusal(with("--blocks", "500"), 1, "--blocks 991");
  EXPECT_THAT(runClockhand({"disk", "--start", table, "--format", "csv"}).out,
              HasSubstr("\nmixed,on,enhanced-second-chance,3,400,"));
}

TEST(DiskCommand, DrawsTheTableOrAChart) {
  const test::ScratchFolder folder;
  EXPECT_EQ(runClockhand({"disk", "-o", folder.path("table.svg")}).status, 0);
  EXPECT_THAT(folder.read("table.svg"), AllOf(HasSubstr("<svg"), HasSubstr("Speed-up")));
  EXPECT_EQ(
      runClockhand({"disk", "--searches", "--chart", "hits", "-o", folder.path("c.svg")}).status,
      0);
  EXPECT_THAT(folder.read("c.svg"), AllOf(HasSubstr("adversary"), HasSubstr("two-lap")));
  EXPECT_EQ(runClockhand({"disk", "-n", "20,5..10", "--chart", "time", "-o", folder.path("n.svg")})
                .status,
            0);
  EXPECT_THAT(folder.read("n.svg"),
              AllOf(HasSubstr("Cache size (frames)"), HasSubstr("mixed: Cache off")));
  expectRefusal({"disk", "--refs", "1 2", "--chart", "avg-write", "-o", folder.path("n.svg")}, 1,
                "nothing to chart");
}

TEST(DiskCommand, NamesEachMistake) {
  expectRefusal({"disk", "--refs", "R5 W1000"}, 1, "0 to 999. It fits with --blocks 1001");
  expectRefusal({"disk", "--refs", "3 -5"}, 1, "-5");
  expectRefusal({"disk", "--refs", "A B"}, 1, "'A' is not a block number");
  expectRefusal({"disk", "-p", "min"}, 2, "future");
  expectRefusal({"disk", "--workload", "mixd"}, 2, "Did you mean 'mixed'?");
  expectRefusal({"disk", "--workload", "mixed", "--refs", "1"}, 2, "not both");
  expectRefusal({"disk", "--cache", "of"}, 2, "'of'");
  expectRefusal({"disk", "--chart", "time"}, 2, "-o FILE");
}

TEST(GenerateCommand, WritesAStepOnEachLine) {
  EXPECT_EQ(runClockhand({"generate", "loop", "--pages", "2", "--count", "3"}).out, "0\n1\n0\n");
  EXPECT_THAT(runClockhand({"generate", "scan", "--writes", "1"}).out, StartsWith("W0\nW1\n"));
  const test::ScratchFolder folder;
  EXPECT_EQ(runClockhand({"generate", "zipf", "-o", folder.path("trace")}).out, "");
  EXPECT_EQ(folder.read("trace"), runClockhand({"generate", "zipf"}).out);
}

TEST(GenerateCommand, NamesEachMistakeAndWhatHasNoEffect) {
  expectRefusal({"generate"}, 2, "hot-cold");
  expectRefusal({"generate", "zipf", "--writes", "30%"}, 2, "from 0 to 1");
  expectRefusal({"generate", "zipf", "--count", "0"}, 2, "--count");
  EXPECT_THAT(runClockhand({"generate", "loop", "--skew", "2"}).err,
              HasSubstr("no effect on loop"));
}

}  // namespace
}  // namespace clockhand
