#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

// The traces that the saved scenarios name.
constexpr const char* makeTraces = R"(
seq 0 199999 | awk '{ printf "%08x R\n", $1 * 97 % 65536 }' > addresses.txt
seq 12000 | awk '{ print 7 + int($1 / 40) % 3, $1 * $1 % 23 }' > processes.txt
seq 12000 | awk '{ printf "%d\n", 1500000000 + $1 * $1 % 997 * 24 }' > decimal.txt
seq 12000 | awk '{ printf "%s %x 4\n", substr("rwim", 1 + $1 % 7 % 4, 1), 1048576 + $1 * $1 % 997 * 24 }' > dinero4.txt
(echo pid,page; seq 12000 | awk '{ print $1 % 3 "," $1 * $1 % 7 }') > table.csv
(printf '\322\263\303\346\327\337\317\362\243\272'; seq 12000 | awk '{ printf "%d\243\254", $1 * $1 % 7 }') > gbk.txt
)";

// The files in these folders were saved by the releases that wrote those versions, and must never
// be changed.
std::string resultsOf(const std::string& name, int version = 1) {
  const ScratchFolder folder;
  const Finished run =
      runShell("cd " + shellQuoted(folder.path()) + "; export LC_ALL=C; cp " +
               shellQuoted(CLOCKHAND_SOURCE) + "/tests/app/version" + std::to_string(version) +
               "/* ." + makeTraces + "clockhand run -q --format csv " + name +
               ".clockhand | tail -n +2 | cut -d, -f" + (version == 1 ? "2-6" : "3,5,7,9"));
  return run.out + run.err;
}

TEST(ScenarioVersions, FilesOfVersion1GiveTheResultsThatTheyAlwaysGave) {
  EXPECT_EQ(resultsOf("start"), "3,5,1,4,0.200000\n4,5,1,4,0.200000\n");
  EXPECT_EQ(resultsOf("by-path"), "40,200000,124219,75781,0.621095\n");
  EXPECT_EQ(resultsOf("words"), "3,7,1,6,0.142857\n");
  // What later became the notation of exams is, in these files, the name of one page.
  EXPECT_EQ(resultsOf("names"), "2,8,0,8,0.000000\n");
  EXPECT_EQ(resultsOf("one-number"), "2,1,0,1,0.000000\n");
}

// Opened by itself, each of their traces is now read in another way.
TEST(ScenarioVersions, FilesOfVersion2KeepTheReadingThatTheyHad) {
  EXPECT_EQ(resultsOf("processes", 2), "24000,10027,13,0\n");
  EXPECT_EQ(resultsOf("decimal", 2), "12000,11940,499,0\n");
  EXPECT_EQ(resultsOf("dinero4", 2), "12000,7568,6,4035\n");
  EXPECT_EQ(resultsOf("table", 2), "12000,3430,4,0\n");
  EXPECT_EQ(resultsOf("gbk", 2), "12000,3430,4,0\n");
  EXPECT_EQ(resultsOf("names", 2), "6,5,4,0\n");
}

TEST(ScenarioVersions, WhatIsNowBinaryStaysHexadecimalInAnOldScenario) {
  const ScratchFolder folder;
  folder.write("t", "0b0111 1100, 0b0001 0100, 0b1010 1100");
  const std::string path =
      folder.write("s.clockhand", R"({"version": 2, "file": {"path": "t", "length": 6}})");
  EXPECT_EQ(runShell("clockhand steps -q -p lru -n 1 --format csv " + shellQuoted(path) +
                     " | tail -n +2 | cut -d, -f3 | xargs")
                .out,
            "0xb0 0x1 0xb0 0x0 0xb1 0x1\n");
}

TEST(ScenarioVersions, OldTextKeepsItsNames) {
  const auto pages = [](const std::string& version) {
    const std::string scenario =
        R"({"panes": [{"policy": "lru", "frames": 1}], "references": "c aw B* 1..3", "version": )" +
        version + "}";
    return runShell("clockhand steps - -q --format csv | tail -n +2 | cut -d, -f3 | xargs",
                    scenario)
        .out;
  };
  EXPECT_EQ(pages("1"), "c aw B* 1..3\n");
  EXPECT_THAT(pages("2"), testing::EndsWith(" B 1 2 3\n"));
}

TEST(ScenarioVersions, ACommandFailsIfTheTraceIsNotTheOneThatWasSaved) {
  const ScratchFolder folder;
  folder.write("t", "7 0 1");
  for (const char* saved : {R"("version": 2, "file": {"path": "t", "length": 4})",
                            R"("version": 3, "file": {"path": "t", "length": 3, "digest": "0"})"}) {
    const Finished run =
        runClockhand({"run", folder.write("s.clockhand", std::string("{") + saved + "}")});
    EXPECT_EQ(run.status, 1);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr("has changed since the scenario was saved"));
  }
}

TEST(ScenarioVersions, ARingOfVersion2StaysInTheOrderOfItsRows) {
  const auto victims = [](const std::string& version) {
    const std::string scenario = R"({"version": )" + version + R"(, "references": "9 2 1",
        "panes": [{"policy": "clock", "frames": 4}],
        "start": [{"page": 0, "loaded": 126, "R": 1}, {"page": 1, "loaded": 230},
                  {"page": 2, "loaded": 140}, {"page": 3, "loaded": 110, "R": 1}]})";
    return runShell("clockhand steps - -q --format csv | tail -n +2 | cut -d, -f5", scenario).out;
  };
  EXPECT_EQ(victims("2"), "1\n\n3\n");
  EXPECT_EQ(victims("3"), "2\n1\n3\n");
}

TEST(ScenarioVersions, TheDiskCommandUsesAScenariosDiskUnlessAFlagSaysOtherwise) {
  const std::string scenario =
      R"({"version": 2, "references": "R5", "disk": {"access-ms": 7},
          "panes": [{"policy": "clock", "frames": 1}]})";
  const ScratchFolder folder;
  const std::string path = folder.write("disk.clockhand", scenario);
  EXPECT_THAT(runClockhand({"disk", path, "--format", "csv"}).out, HasSubstr(",7,7.00,,7\n"));
  EXPECT_THAT(runClockhand({"disk", path, "--access-ms", "9", "--format", "csv"}).out,
              HasSubstr(",9,9.00,,9\n"));
}

}  // namespace
}  // namespace clockhand::test
