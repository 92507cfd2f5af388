#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand::test {
namespace {

using testing::HasSubstr;

// The files in version1 were saved by release 1.0, and must never be changed.
std::string resultsOf(const std::string& name) {
  const ScratchFolder folder;
  const Finished run = runShell(
      "cd " + shellQuoted(folder.path()) + "; cp " + shellQuoted(CLOCKHAND_SOURCE) +
      "/tests/app/version1/* .; seq 0 199999 | awk '{ printf \"%08x R\\n\", $1 * 97 % 65536 }' "
      "> addresses.txt; clockhand run -q --format csv " +
      name + ".clockhand | tail -n +2 | cut -d, -f2-6");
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
