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
  EXPECT_THAT(chart("judge.in --kind bars --format csv").out, EndsWith("\nlru,0.333333,4\n"));
}

TEST_F(ChartCommand, TimeHasCumulativeAndMovingRatiosOfBothLevels) {
  const std::string two = "--refs 'a a b a' --kind time -p two-level-mru -n 2 --window 2";
  EXPECT_THAT(chart(two + " --format csv").out,
              EndsWith("\n2,0.500000,0.500000,0.000000,0.500000,0.500000,0.000000"
                       "\n3,0.333333,0.333333,0.000000,0.500000,0.500000,0.000000"
                       "\n4,0.500000,0.250000,0.333333,0.500000,0.000000,0.500000\n"));
  EXPECT_THAT(textsOf(two), AllOf(Contains(EndsWith(": HR")), Contains(EndsWith(": HR1")),
                                  Contains(EndsWith(": HR2")), Contains("Time (references)")));
}

TEST_F(ChartCommand, BarsCompareSeveralTracesWithValueLabels) {
  folder_.write("b.txt", "1 1 1 2\n");
  EXPECT_EQ(chart("belady.txt b.txt -p fifo,lru -n 3 --format csv").out,
            "policy,belady.txt_hit_ratio,b.txt_hit_ratio\n"
            "fifo,0.250000,0.500000\nlru,0.166667,0.500000\n");
  EXPECT_THAT(textsOf("belady.txt b.txt -p fifo,lru -n 3"),
              IsSupersetOf({"25.00", "16.67", "50.00", "belady.txt", "b.txt", "FIFO", "LRU"}));
}

TEST_F(ChartCommand, TheFigureIsVectorsAndSaysWhatItShows) {
  const std::string arguments = "belady.txt -p fifo,clock:load-bit=0 -n 4";
  EXPECT_THAT(
      textsOf(arguments),
      IsSupersetOf({"Hit ratio against cache size", "Cache size (frames)", "Hit ratio (%)", "FIFO",
                    "Clock (load-bit=0)", "4 frames", "Belady’s anomaly", "5", "60"}));
  EXPECT_THAT(
      proseOf(arguments),
      AllOf(HasSubstr("belady.txt: 12 references to 5 pages."), HasSubstr("Options: clock:load-"),
            HasSubstr("FIFO has 9 misses with 3 frames but 10 with 4")));
  EXPECT_THAT(folder_.read("chart.svg"),
              AllOf(Not(HasSubstr("<image")), HasSubstr("stroke=\"#0072b2\""),
                    HasSubstr("stroke=\"#d55e00\""), HasSubstr("stroke-dasharray")));
  EXPECT_THAT(textsOf("belady.txt -p lru --mark none"),
              AllOf(Not(Contains("3 frames")), Not(Contains(HasSubstr("anomaly")))));
}

TEST_F(ChartCommand, ALogAxisStartsAtTheFirstSizeAboveZero) {
  EXPECT_THAT(textsOf("belady.txt -p lru -n 0,1000,3000 --metric misses --log --title ' '"),
              AllOf(IsSupersetOf({"1,000", "2,000", "3,000"}), Not(Contains("100")),
                    Not(Contains(HasSubstr("against")))));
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
  for (const char* kind : {"--kind time -n 150 --window 50", "-p lru,one-level-mru -n 1..100000"}) {
    EXPECT_THAT(proseOf(std::string("long.txt ") + kind), HasSubstr("300,000 references"));
    EXPECT_LT(folder_.read("chart.svg").size(), 300'000) << kind;
  }
}

TEST_F(ChartCommand, RefusesWhatMakesNoSense) {
  const std::pair<const char*, const char*> mistakes[] = {
      {"", "-o"},
      {"--kind bar -o c.svg", "Did you mean 'bars'?"},
      {"--metric speed -o c.svg", "hit-ratio, miss-ratio, misses or write-backs"},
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

}  // namespace
}  // namespace clockhand
