#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::runClockhand;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// Scripts run in a folder of their own.
class Commands : public testing::Test {
 protected:
  test::Finished shell(const std::string& script) const {
    return test::runShell("cd " + test::shellQuoted(folder.path()) + "\n" + script);
  }

  test::ScratchFolder folder;
};

TEST_F(Commands, RunGivesRowsInTheOrderOfThePoliciesAndThenTheSizes) {
  EXPECT_EQ(
      shell("clockhand run --refs '1 2 3 4 1 2 5 1 2 3 4 5' -p lru,fifo -n 4,3 --format csv").out,
      "policy,frames,references,hits,misses,hit_ratio,cold_misses,evictions,write_backs\n"
      "lru,4,12,4,8,0.333333,5,4,0\nlru,3,12,2,10,0.166667,5,7,0\n"
      "fifo,4,12,2,10,0.166667,5,6,0\nfifo,3,12,3,9,0.250000,5,6,0\n");
}

TEST_F(Commands, RunNamesSeveralTraces) {
  folder.write("=1+1", "1 2 1");
  folder.write("a,b", "1 2 3");
  EXPECT_EQ(shell("clockhand run =1+1 a,b -p lru -n 2 --format csv | cut -c-16").out,
            "trace,policy,fra\n'=1+1,lru,2,3,1,\n\"a,b\",lru,2,3,0,\n");
  EXPECT_EQ(shell("clockhand run =1+1 a,b -p lru,min -n 2 --pivot --format csv").out,
            "trace,frames,lru,min\n'=1+1,2,0.333333,0.333333\n\"a,b\",2,0.000000,0.000000\n");
}

TEST_F(Commands, WhatIsLeftOutIsNamed) {
  EXPECT_THAT(shell("clockhand run --refs '1 2'").out,
              HasSubstr("By default: -p fifo,lru,min,clock,second-chance -n 3."));
  folder.write("lab.in", "2\n1\n5\n1 2 1 3 1\n");
  const auto fromHeader = shell("clockhand run lab.in --format csv");
  EXPECT_THAT(fromHeader.out, HasSubstr("\nlru,2,5,2,3,"));
  EXPECT_THAT(fromHeader.err, HasSubstr("From lab.in: -p lru -n 2."));
  EXPECT_THAT(shell("clockhand steps lab.in -p fifo").out, StartsWith("FIFO, 2 frames\n"));
  EXPECT_EQ(shell("clockhand run lab.in --format csv --quiet").err, "");
}

TEST_F(Commands, APreloadIsNotCounted) {
  EXPECT_THAT(shell("clockhand run --refs '1 4' --preload '1 W2 3' -p clock:bits=101:hand=2 -n 3 "
                    "--format csv")
                  .out,
              HasSubstr("\nclock:bits=101:hand=2,3,2,1,1,0.500000,1,1,1\n"));
}

TEST_F(Commands, StepsAsJsonHasNullForWhatDoesNotApply) {
  const std::string json =
      shell("clockhand steps --refs 'W7 sync' -p clock -n 2 --format json").out;
  EXPECT_THAT(json,
              HasSubstr(R"({"step": 1, "op": "write", "page": "7", "hit": false, )"
                        R"("evicted": null, "frames": ["7", null], "hand": 2, )"
                        R"("ref_bits": [1, 0], "dirty_bits": [1, 0], "events": [{"kind": "miss")"));
  EXPECT_THAT(json, HasSubstr(R"({"step": 2, "op": "sync", "page": null, "hit": null, )"));
  EXPECT_THAT(json, HasSubstr(R"({"kind": "write_back", "frame": 1, "page": "7"})"));
  EXPECT_THAT(shell("clockhand steps --refs 7 -p clock -n 0 --format json").out,
              HasSubstr(R"("frames": [], "hand": null, "ref_bits": [])"));
}

TEST_F(Commands, StepsShowsARangeAndExplainsIt) {
  const std::string steps = "clockhand steps --refs '1 3 2 4 3 2 1' -p clock -n 3 --from 4 --to 5 ";
  EXPECT_EQ(shell(steps + "--format csv").out,
            "step,op,page,hit,evicted,write_backs,hand,frame_1,frame_2,frame_3,ref_bit_1,ref_bit_2,"
            "ref_bit_3\n4,read,4,0,1,0,2,4,3,2,1,0,0\n5,read,3,1,,0,2,4,3,2,1,1,0\n");
  EXPECT_THAT(shell(steps + "--explain").out,
              AllOf(HasSubstr("\n4. Page 4 is not in the cache"), HasSubstr("\n5. Page 3 is in"),
                    HasSubstr("In these steps: 1 hit, 1 miss;"), Not(HasSubstr("\n6. "))));
}

TEST_F(Commands, StepsComparesSeveralPolicies) {
  const std::string steps = "clockhand steps --refs '1 1' -p fifo,clock -n 1 ";
  EXPECT_EQ(shell(steps + "--format csv").out,
            "policy,step,op,page,hit,evicted,write_backs,hand,frame_1,ref_bit_1\n"
            "fifo,1,read,1,0,,0,,1,\nfifo,2,read,1,1,,0,,1,\n"
            "clock,1,read,1,0,,0,1,1,1\nclock,2,read,1,1,,0,1,1,1\n");
  EXPECT_THAT(shell(steps + "--format json").out,
              AllOf(StartsWith("{\n  \"tables\": [\n    {\n      \"policy\": \"fifo\""),
                    HasSubstr("\"policy\": \"clock\"")));
  EXPECT_THAT(
      shell(steps).out,
      AllOf(StartsWith("FIFO and Clock, 1 frame\n"), HasSubstr("\nClock   Page"),
            HasSubstr("\nFIFO: 1 hit, 1 miss;"), HasSubstr("\nClock: The arrow is the hand.")));
}

TEST_F(Commands, StepsTellsTheLevelsApart) {
  const std::string steps = "clockhand steps --refs '1 2 1 1' -p two-level-mru -n 2 --from 2 ";
  EXPECT_EQ(shell(steps + "--format csv | cut -d, -f9").out, "hit_level\n\n2\n1\n");
  EXPECT_THAT(shell(steps + "--explain").out,
              HasSubstr("3. Page 1 is not in level 1. Page 1 is in level 2: a level-2 hit."));
}

TEST_F(Commands, PeopleCanCountFramesFromZeroButProgramsKeepCountingFromOne) {
  const std::string steps =
      "clockhand steps --preload '1 2' --refs 3 -p clock:hand=0 -n 2 --first-frame 0 ";
  EXPECT_THAT(
      shell(steps + "--explain").out,
      AllOf(StartsWith("Clock (hand=0)"), HasSubstr("\nFrame 0 "), HasSubstr("frames 0 and 1")));
  EXPECT_THAT(shell(steps + "--format json").out,
              AllOf(HasSubstr("\"clock:hand=1\""), HasSubstr("\"hand\": 2")));
}

TEST_F(Commands, AWorkingSetHasNoCeilingUnlessOneIsGiven) {
  EXPECT_THAT(shell("clockhand run --refs '1 2 3 4 5' -p ws,lru --format csv").out,
              AllOf(HasSubstr("write_backs,mean_resident\n"),
                    HasSubstr("\nworking-set,,5,0,5,0.000000,5,1,0,2.800000\n"),
                    HasSubstr("\nlru,3,5,0,5,0.000000,5,2,0,2.400000\n")));
}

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

TEST_F(Commands, MistakesAreNamedAndPrintNothing) {
  struct Mistake {
    std::string arguments;
    int status;
    std::string words;
  };
  folder.write("in.txt", "1 2 3");
  for (const Mistake& mistake :
       std::vector<Mistake>{{"run in.txt --format cvs", 2, "'csv'"},
                            {"run in.txt -o t.docx", 2, "t.docx"},
                            {"run in.txt -o in.txt", 2, "is the input"},
                            {"run in.txt -o none/t.csv", 1, "none/t.csv"},
                            {"run in.txt -o .", 1, "folder"},
                            {"run in.txt -o /dev/full", 1, "/dev/full: No space"},
                            {"run in.txt --dpi 100", 2, "for a picture"},
                            {"run in.txt -o t.png --width nan", 2, "1 to 500 cm"},
                            {"run in.txt -o t.png --width 400 --dpi 2400", 1, "too large"},
                            {"run in.txt -n 1..2000000 -p lru", 2, "1,000,000"},
                            {"steps in.txt -p lru,fifo -n 1..17", 2, "at most 32 tables"},
                            {"steps in.txt --from 4", 2, "1 to 3"},
                            {"steps in.txt --from 3 --to 2", 2, "--to"},
                            {"steps in.txt -p two-level-mru:l1=5 -n 2", 2, "l1"}}) {
    const auto done = shell("clockhand " + mistake.arguments);
    EXPECT_EQ(done.status, mistake.status) << mistake.arguments;
    EXPECT_THAT(done.err, HasSubstr(mistake.words)) << mistake.arguments;
    EXPECT_EQ(done.out, "") << mistake.arguments;
  }
  EXPECT_EQ(shell("ls -A; cat in.txt").out, "in.txt\n1 2 3");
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

TEST_F(Commands, BashCompletesFromTheCommandTable) {
  folder.write("my trace", "");
  const auto offered = [&](const std::string& words) {
    return shell("source <(clockhand completion bash); COMP_WORDS=(clockhand " + words +
                 "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _clockhand; echo ${COMPREPLY[@]}")
        .out;
  };
  EXPECT_EQ(offered("ste"), "steps\n");
  EXPECT_EQ(offered("steps --ex"), "--explain\n");
  EXPECT_EQ(offered("run --format m"), "markdown\n");
  EXPECT_EQ(offered("run --format = j"), "json\n");
  EXPECT_EQ(offered("run -p fifo,cl"), "fifo,clock\n");
  EXPECT_EQ(offered("run m"), "my trace\n");
  EXPECT_EQ(offered("run -n m"), "\n");
  EXPECT_EQ(offered("completion z"), "zsh\n");
}

TEST(ManPage, HoldsTheCommandsTheirOptionsAndThePolicies) {
  EXPECT_THAT(runClockhand({"manual"}).out,
              AllOf(StartsWith(".TH CLOCKHAND 1"), HasSubstr("\n.SS clockhand steps TRACE"),
                    HasSubstr("\\fB\\-\\-explain\\fR"), HasSubstr("\\fBclock [:load\\-bit=]")));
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
