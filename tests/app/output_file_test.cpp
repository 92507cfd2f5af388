#include <gmock/gmock.h>

#include "tests/app/commands.h"

namespace clockhand {
namespace {

using test::Commands;
using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Commands, TheEndingChoosesTheFormatAndPicturesNeedNoDisplay) {
  const auto done = shell(
      "for ending in txt CSV json md tex html png svg pdf; do\n"
      "  DISPLAY=:none QT_QPA_PLATFORM=xcb clockhand steps -q --refs '1 2' -p lru -n 1 -o "
      "t.$ending\n"
      "done");
  EXPECT_EQ(done.out + done.err, "");
  for (const auto& [ending, start] :
       std::vector<std::pair<std::string, std::string>>{{"txt", "LRU, 1 frame"},
                                                        {"CSV", "step,op"},
                                                        {"json", "{"},
                                                        {"md", "**LRU"},
                                                        {"tex", "% Shrinks"},
                                                        {"html", "<p>"},
                                                        {"png", "\x89PNG"},
                                                        {"svg", "<?xml"},
                                                        {"pdf", "%PDF"}}) {
    EXPECT_THAT(folder.read("t." + ending), StartsWith(start));
  }
  EXPECT_THAT(shell("clockhand run --refs 1 --format svg --width 80mm").out,
              HasSubstr("<svg width=\"79.9"));
}

TEST_F(Commands, AFileThatCannotBeFinishedLeavesTheOldOne) {
  folder.write("t.json", "old");
  const auto done = shell(
      "trap '' XFSZ; ulimit -f 8; seq 5000 | clockhand steps - -n 3 -o t.json; echo $?; ls -A");
  EXPECT_EQ(done.out, "1\nt.json\n");
  EXPECT_THAT(done.err, HasSubstr("Cannot write t.json"));
  EXPECT_EQ(folder.read("t.json"), "old");
}

// In full, these tables would be terabytes.
TEST_F(Commands, AClosedPipeEndsAHugeTableAtOnceAndInSilence) {
  for (const std::string format : {"table", "csv", "json"}) {
    const auto done = shell(
        "seq 300000 | env --default-signal=PIPE clockhand steps -q - -p lru "
        "-n 20000 --format " +
        format + " | head -c 9 | wc -c; echo ${PIPESTATUS[1]}");
    EXPECT_EQ(done.out, "9\n141\n") << format;
    EXPECT_EQ(done.err, "") << format;
  }
}

TEST_F(Commands, CtrlCLeavesTheOldFileAndNoPartOfTheNew) {
  folder.write("t.json", "old");
  const auto done = shell(R"(
    seq 100000 | env --default-signal=INT clockhand steps -q - -p lru -n 1000 -o t.json &
    while kill -0 $! && ! ls -l /proc/$!/fd 2>&1 | grep -qF "$(pwd -P)/"; do sleep 0.01; done
    kill -INT $!; wait $!; echo $?; ls -A)");
  EXPECT_EQ(done.out, "130\nt.json\n");
  EXPECT_EQ(done.err, "");
  EXPECT_EQ(folder.read("t.json"), "old");
}

TEST_F(Commands, AnOpenStreamIsWrittenWhereItStands) {
  const std::string run = "clockhand run --refs 1 -p lru -n 1 --pivot --format csv -o ";
  shell("echo old >log; " + run + "/dev/stdout >>log; { echo a; " + run +
        "/dev/fd/1; echo z; } >group");
  EXPECT_EQ(folder.read("log"), "old\nframes,lru\n1,0.000000\n");
  EXPECT_EQ(folder.read("group"), "a\nframes,lru\n1,0.000000\nz\n");
}

TEST_F(Commands, APictureThatIsTooLargeIsRefusedBeforeTheRun) {
  // The run would refuse these pages, which have no number to pick a set by.
  const std::string run = "clockhand run --refs 'a b' -p lru:ways=1 ";
  EXPECT_THAT(shell(run + "-n 1..20000 -o t.svg").err, HasSubstr("at most 100,000 cells"));
  EXPECT_THAT(shell(run + "-n 1..2000 -o t.png").err, HasSubstr("too large for a PNG"));
}

TEST_F(Commands, ALongTablesPdfHasPages) {
  const auto pagesOf = [&](const std::string& flags) {
    return std::stoi(shell("clockhand run --refs '1 2' -p lru -o t.pdf " + flags +
                           "; grep -ac '^/Type /Page$' t.pdf")
                         .out);
  };
  EXPECT_EQ(pagesOf("-n 1..10"), 1);
  EXPECT_GE(pagesOf("-n 1..200"), 4);
  EXPECT_EQ(pagesOf("-n 1..200 --height 20"), 1);
}

TEST(Output, NeverReplacesAFileThatTheResultIsMadeFrom) {
  const test::ScratchFolder folder;
  const std::string trace = "page\n1\n2\n";
  folder.write("s.clockhand", R"({"version": 3, "file": {"path": "in.csv"}})");
  folder.write("bars.clockhand", R"({"version": 3, "references": "1 2",
                                     "chart": {"kind": "bars", "traces": ["s.clockhand"]}})");
  std::filesystem::create_hard_link(folder.write("in.csv", trace), folder.path("link.csv"));
  for (const char* command :
       {"run s.clockhand -o in.csv", "run --start in.csv --refs 9 -o in.csv",
        "run - -o in.csv < in.csv", "steps --start - --refs 9 -o in.csv < in.csv",
        "chart bars.clockhand -o in.csv", "disk s.clockhand -o ./in.csv",
        "run in.csv -o link.csv"}) {
    const test::Finished run =
        test::runShell("cd " + test::shellQuoted(folder.path()) + "; clockhand " + command);
    EXPECT_EQ(run.status, 2) << command;
    EXPECT_THAT(run.err, testing::HasSubstr("is the input")) << command;
    EXPECT_EQ(folder.read("in.csv"), trace) << command;
  }
}

}  // namespace
}  // namespace clockhand
