#include <regex>

#include <gmock/gmock.h>

#include "tests/support/process.h"

namespace clockhand {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::Not;
using testing::StartsWith;

class ChartCommand : public testing::Test {
 protected:
  ChartCommand() { folder_.write("belady.txt", "1 2 3 4 1 2 5 1 2 3 4 5\n"); }

  test::Finished chart(const std::string& arguments) const {
    return test::runShell("cd " + test::shellQuoted(folder_.path()) + " && clockhand chart " +
                          arguments);
  }

  // The SVG file's pieces of text, still escaped.
  std::vector<std::string> textsOf(const std::string& arguments) const {
    const test::Finished run = chart(arguments + " -o chart.svg");
    EXPECT_EQ(run.status, 0) << run.err;
    const std::string svg = folder_.read("chart.svg");
    const std::regex text(">([^<>]*)</text>");
    std::vector<std::string> texts;
    for (std::sregex_iterator match(svg.begin(), svg.end(), text), end; match != end; ++match) {
      texts.push_back((*match)[1]);
    }
    return texts;
  }

  // The same as running text, however its lines were broken.
  std::string proseOf(const std::string& arguments) const {
    std::string prose;
    for (const std::string& text : textsOf(arguments)) prose += text + " ";
    return prose;
  }

  test::ScratchFolder folder_;
};

TEST_F(ChartCommand, WritesEverySizeOfAClassroomString) {
  const test::Finished run = chart("belady.txt -p fifo,lru --metric misses -o data.csv");
  EXPECT_EQ(folder_.read("data.csv"),
            "frames,fifo_misses,lru_misses\n1,12,12\n2,12,12\n3,9,10\n4,10,8\n5,5,5\n");
  EXPECT_EQ(run.out, "");
  EXPECT_THAT(run.err, HasSubstr("FIFO has 9 misses with 3 frames but 10 with 4"));
}

TEST_F(ChartCommand, GivesEachMetric) {
  const std::string trace = "--refs 'W1 2 1 3' -p lru -n 1,2 --format csv";
  EXPECT_EQ(chart(trace).out, "frames,lru_hit_ratio\n1,0.000000\n2,0.250000\n");
  EXPECT_EQ(chart(trace + " --metric miss-ratio").out,
            "frames,lru_miss_ratio\n1,1.000000\n2,0.750000\n");
  EXPECT_EQ(chart(trace + " --metric write-backs").out, "frames,lru_write_backs\n1,1\n2,0\n");
}

TEST_F(ChartCommand, TakesPolicyAndSizeFromALabHeader) {
  folder_.write("judge.in", "2\n1\n6\n1 2 1 3 1 2\n");
  EXPECT_THAT(chart("judge.in --kind bars --format csv").out, EndsWith("\nlru,0.333333,4,2\n"));
}

TEST_F(ChartCommand, TimeHasCumulativeAndMovingRatiosOfBothLevels) {
  const std::string two = "--refs 'a a b a' --kind time -p two-level-mru -n 2 --window 2";
  EXPECT_THAT(chart(two + " --format csv").out,
              EndsWith("\n2,0.500000,0.500000,0.000000,0.500000,0.500000,0.000000,2"
                       "\n3,0.333333,0.333333,0.000000,0.500000,0.500000,0.000000,2"
                       "\n4,0.500000,0.250000,0.333333,0.500000,0.000000,0.500000,2\n"));
  EXPECT_THAT(textsOf(two), AllOf(Contains(EndsWith(": HR")), Contains(EndsWith(": HR1")),
                                  Contains(EndsWith(": HR2")), Contains("Time (references)")));
}

TEST_F(ChartCommand, BarsCompareSeveralTracesWithValueLabels) {
  folder_.write("b.txt", "1 1 1 2\n");
  EXPECT_EQ(chart("belady.txt b.txt -p fifo,lru -n 3 --format csv").out,
            "policy,belady.txt_hit_ratio,b.txt_hit_ratio,frames\n"
            "fifo,0.250000,0.500000,3\nlru,0.166667,0.500000,3\n");
  EXPECT_THAT(textsOf("belady.txt b.txt -p fifo,lru -n 3"),
              IsSupersetOf({"25.00", "16.67", "50.00", "belady.txt", "b.txt", "FIFO", "LRU"}));
}

TEST_F(ChartCommand, TheFigureIsVectorsAndSaysWhatItShows) {
  const std::string arguments = "belady.txt -p fifo,clock:load-bit=0 -n 4";
  EXPECT_THAT(
      textsOf(arguments),
      IsSupersetOf({"Hit ratio against cache size", "Cache size (frames)", "Hit ratio (%)", "FIFO",
                    "Clock, load bit 0", "4 frames", "Belady’s anomaly", "5", "60"}));
  EXPECT_THAT(proseOf(arguments),
              AllOf(HasSubstr("belady.txt: 12 references to 5 pages."),
                    HasSubstr("FIFO has 9 misses with 3 frames but 10 with 4")));
  EXPECT_THAT(folder_.read("chart.svg"),
              AllOf(Not(HasSubstr("<image")), HasSubstr("stroke=\"#0072b2\""),
                    HasSubstr("stroke-dasharray")));
  EXPECT_THAT(textsOf("belady.txt -p lru --mark none"),
              AllOf(Not(Contains("3 frames")), Not(Contains(HasSubstr("anomaly")))));
}

TEST_F(ChartCommand, ALogAxisStartsAtTheFirstSizeAboveZero) {
  EXPECT_THAT(textsOf("belady.txt -p lru -n 0,1000,3000 --metric misses --log --title ' '"),
              AllOf(IsSupersetOf({"1,000", "2,000", "3,000"}), Not(Contains("100")),
                    Not(Contains(HasSubstr("against")))));
}

TEST_F(ChartCommand, AFittedAxisSaysSoAndBarsStartAtZero) {
  const std::string high = "--refs '1 1 1 1 1 1 1 1 2 2 2 2 1 1 1 1 3 3 3 1' -p lru";
  EXPECT_THAT(proseOf(high), HasSubstr("does not start at 0"));
  EXPECT_THAT(proseOf(high + " --y-axis zero"), Not(HasSubstr("does not start at 0")));
  EXPECT_THAT(proseOf(high + " --y-axis log --metric misses"), HasSubstr("log"));
  EXPECT_THAT(textsOf(high + " --kind bars"), Contains("0"));
  EXPECT_THAT(chart(high + " --kind bars --y-axis fit -o c.svg").err,
              HasSubstr("Bars always start at 0."));
}

TEST_F(ChartCommand, OnlyAChosenSizeIsMarkedAndCirclesCanBeLeftOut) {
  EXPECT_THAT(textsOf("belady.txt -p fifo"),
              AllOf(Not(Contains("3 frames")), Contains("Belady’s anomaly")));
  EXPECT_THAT(proseOf("belady.txt -p fifo --no-circles"),
              AllOf(Not(HasSubstr("Circled")), HasSubstr("9 misses with 3 frames but 10 with 4")));
}

TEST_F(ChartCommand, ARiseTooSmallToSeeIsNamedAndNotCircled) {
  std::string trace = "1 2 3 4 1 2 5 1 2 3 4 5";
  for (int lap = 0; lap < 200; ++lap) trace += " 6 7";
  folder_.write("long.txt", trace);
  EXPECT_THAT(proseOf("long.txt -p fifo"),
              AllOf(HasSubstr("too small to see"), Not(HasSubstr("Circled"))));
}

TEST_F(ChartCommand, APolicyKeepsItsColourWhenItIsAlone) {
  for (const std::string kind : {"size", "time", "bars", "resident"}) {
    textsOf("belady.txt -p lru -n 3 --kind " + kind);
    EXPECT_THAT(folder_.read("chart.svg"), HasSubstr("stroke=\"#d55e00\"")) << kind;
    EXPECT_THAT(folder_.read("chart.svg"), Not(HasSubstr("stroke=\"#0072b2\""))) << kind;
  }
}

TEST_F(ChartCommand, TimeTakesAMetric) {
  EXPECT_EQ(chart("--refs 'W1 2 2' --kind time -p lru -n 1 --window 1 --metric write-backs "
                  "--format csv")
                .out,
            "step,lru_write_backs,lru_moving_write_backs,frames\n1,0,0,1\n2,1,1,1\n3,1,0,1\n");
}

TEST_F(ChartCommand, BarsShowBothLevelsAndOnlyCsvLacksTheMissRatio) {
  EXPECT_THAT(textsOf("--refs 'a a b a' --kind bars -p two-level-mru -n 2"),
              IsSupersetOf({"50.00", "25.00", "33.33"}));
  const std::string bars = "belady.txt --kind bars -p fifo -n 3 --format ";
  EXPECT_EQ(chart(bars + "csv").out, "policy,hit_ratio,misses,frames\nfifo,0.250000,9,3\n");
  EXPECT_THAT(chart(bars + "json").out, HasSubstr("\"miss_ratio\": 0.750000"));
}

TEST_F(ChartCommand, TheChartsThatExplainGiveTheirNumbers) {
  const auto csv = [&](const std::string& rest) {
    return chart("belady.txt -n 3 --format csv --kind " + rest).out;
  };
  EXPECT_EQ(csv("causes -p fifo,lru"),
            "policy,frames,cold,capacity,avoidable\nfifo,3,5,2,2\nlru,3,5,2,3\n");
  EXPECT_THAT(csv("reuse"), HasSubstr("\n3,3,2,0.166667\n4,4,2,0.333333\n5,5,3,0.583333\n"));
  EXPECT_THAT(csv("working-set --window 4"), EndsWith("\n8,3\n9,3\n10,4\n11,4\n12,4\n"));
  EXPECT_THAT(csv("map -p fifo,lru"), EndsWith("\n4,4,2,2,0,2,0,3\n5,5,2,1,0,2,1,3\n"));
}

TEST_F(ChartCommand, ResidentSetsVariablePoliciesBesideFixedOnes) {
  EXPECT_THAT(chart("belady.txt --kind resident --format csv").out,
              AllOf(StartsWith("policy,frames,mean_resident,misses\n"),
                    HasSubstr("\nworking-set:window=2,,1.916667,12\n"),
                    HasSubstr("\npff:threshold=2,,"), HasSubstr("\nlru,4,,8\n")));
}

TEST_F(ChartCommand, EveryKindTakesEveryKindOfCache) {
  folder_.write("start.txt", "page loaded used\n2 1 9\n1 2 3\n");
  for (const std::string kind :
       {"size", "time", "bars", "map", "reuse", "working-set", "causes", "resident"}) {
    EXPECT_THAT(proseOf("belady.txt -p pff,lru:ways=2 -n 4 --kind " + kind),
                HasSubstr("12 references"));
    EXPECT_THAT(proseOf("belady.txt --start start.txt --kind " + kind),
                HasSubstr("from a starting table of 2 frames"));
  }
}

TEST_F(ChartCommand, CausesSkipASizeBelowTheStartingTable) {
  folder_.write("start.txt", "page loaded\n4 1\n7 2\n1 3\n2 4\n");
  const test::Finished run = chart(
      "--kind causes --start start.txt --refs '9 4 7 1 2 9' -p fifo --frames 3,4,5 --format csv");
  EXPECT_EQ(run.out, "policy,frames,cold,capacity,avoidable\nfifo,4,1,1,4\nfifo,5,1,0,0\n");
  EXPECT_THAT(run.err, HasSubstr("Sizes below 4 frames are skipped for FIFO."));
}

TEST_F(ChartCommand, AScenarioBringsItsChartAndFlagsOverrideIt) {
  folder_.write("a.clockhand", R"({"version": 2, "references": "1 2 1 3 1",
      "panes": [{"policy": "clock", "frames": 2}], "chart": {"kind": "bars", "policies": "lru"}})");
  EXPECT_EQ(chart("a.clockhand --format csv").out,
            "policy,hit_ratio,misses,frames\nlru,0.400000,3,2\n");
  EXPECT_THAT(chart("a.clockhand --kind causes -p fifo --format csv").out,
              EndsWith("\nfifo,2,3,0,1\n"));
}

TEST_F(ChartCommand, ShowsUsersTextAsTyped) {
  folder_.write("=1+1", "1 2 1\n");
  folder_.write("<b>a|b", "1 2 1\n");
  EXPECT_THAT(textsOf("=1+1 '<b>a|b' --title 'a<b & <img src=x> 100%_\\'"),
              IsSupersetOf({"a&lt;b &amp; &lt;img src=x&gt; 100%_\\", "=1+1", "&lt;b&gt;a|b"}));
  EXPECT_THAT(chart("=1+1 '<b>a|b' --format csv").out,
              StartsWith("policy,'=1+1_hit_ratio,<b>a|b_"));
}

TEST_F(ChartCommand, WritesPngAndPdf) {
  ASSERT_EQ(chart("belady.txt -o c.png --width 1in --height 2in --dpi 100").status, 0);
  EXPECT_EQ(folder_.read("c.png").substr(12, 12), std::string("IHDR\0\0\0\x64\0\0\0\xc8", 12));
  ASSERT_EQ(chart("belady.txt --kind bars -o c.pdf").status, 0);
  EXPECT_THAT(folder_.read("c.pdf"), AllOf(StartsWith("%PDF"), HasSubstr("/ToUnicode"),
                                           Not(HasSubstr("/Subtype /Image"))));
}

TEST_F(ChartCommand, ALongNoisyTraceMakesASmallSvg) {
  std::string trace;
  for (unsigned i = 0, state = 1; i < 300'000; ++i) {
    state = state * 1'664'525 + 1'013'904'223;
    trace += std::to_string((state >> 16) % 300) + "\n";
  }
  folder_.write("long.txt", trace);
  for (const char* kind : {"--kind time -n 150 --window 50", "-p lru,one-level-mru -n 1..100000",
                           "--kind map -p fifo,lru -n 150", "--kind working-set --window 50"}) {
    EXPECT_THAT(proseOf(std::string("long.txt ") + kind), HasSubstr("300,000 references"));
    EXPECT_LT(folder_.read("chart.svg").size(), 300'000) << kind;
  }
}

TEST_F(ChartCommand, RefusesWhatMakesNoSense) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"", "-o"},
      {"--kind bar -o c.svg", "Did you mean 'bars'?"},
      {"--metric speed -o c.svg", "hit-ratio, miss-ratio, misses, write-backs or mean-time"},
      {"--kind time -n 3,4 -o c.svg", "one cache size"},
      {"--kind bars --log -o c.svg", "--log is for --kind size"},
      {"-p two-level-mru:l1=9 -n 1..4 -o c.svg", "l1=9 needs at least 9 frames"}};
  for (const auto& [arguments, message] : mistakes) {
    const test::Finished run = chart(std::string("belady.txt ") + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_THAT(run.err, HasSubstr(message));
  }
}

TEST_F(ChartCommand, AFailedWriteNamesTheFileAndKeepsTheOldOne) {
  const test::Finished missing = chart("belady.txt -o none/c.svg");
  EXPECT_EQ(missing.status, 1);
  EXPECT_THAT(missing.err, HasSubstr("none/c.svg"));

  const std::string path = folder_.write("old.svg", "old");
  const test::Finished full = test::runShell(
      "trap '' XFSZ; ulimit -f 1; clockhand chart --refs '1 2 1' -o " + test::shellQuoted(path));
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr(path));
  EXPECT_EQ(folder_.read("old.svg"), "old");
}

TEST(Worksheet, IsAPageForEachSheetOnThePaperThatWasAskedFor) {
  const test::ScratchFolder folder;
  const test::Finished done =
      test::runClockhand({"worksheet", "-p", "fifo,lru", "--count", "7", "--paper", "letter", "-o",
                          folder.path("s.pdf"), "--key", folder.path("k.pdf")});
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_THAT(folder.read("s.pdf"), testing::AllOf(testing::HasSubstr("/Count 7\n"),
                                                   testing::HasSubstr("MediaBox [0 0 612")));
  EXPECT_THAT(folder.read("k.pdf"), testing::HasSubstr("/Count 1\n"));
}

TEST(ChartReport, IsAZipArchiveThatOtherProgramsRead) {
  const test::ScratchFolder folder;
  const test::Finished done =
      test::runShell("cd " + test::shellQuoted(folder.path()) +
                     "; echo 1 2 1 3 1 >a; echo 1 2 3 >b; clockhand chart a b -n 2 -p fifo,lru "
                     "--report r.zip && cmake -E tar xf r.zip");
  ASSERT_EQ(done.status, 0) << done.err;
  EXPECT_THAT(folder.read("hit-ratio-bars-table.tex"),
              testing::HasSubstr("LRU & 40.00\\% & 0.00\\%"));
  EXPECT_THAT(folder.read("b-hit-ratio-by-size-chart.png"), testing::StartsWith("\x89PNG"));
}

TEST_F(ChartCommand, SizesOfAProcessorsCacheAreGivenInBytesToo) {
  EXPECT_THAT(textsOf("--refs '0 16 32 48 0' --block-size 16 -p lru -n 1..4"),
              testing::IsSupersetOf({"Cache size (lines, and bytes)", "4 (64 B)"}));
}

TEST_F(ChartCommand, ManyStackedBarsKeepTheirWholeNames) {
  EXPECT_THAT(textsOf("belady.txt --kind causes -n 3 --width 8 -p "
                      "fifo,lru,clock,gclock,lfu,mfu,lifo,nru,aging,arc,sieve,s3-fifo,random"),
              testing::IsSupersetOf({"GCLOCK", "S3-FIFO"}));
}

}  // namespace
}  // namespace clockhand
