// `check -p`, for the programs of any course, and `words --against`.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/scenario/scenario.h"
#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::Finished;
using test::runShell;
using testing::AllOf;
using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// Each convention's flags and command, up to the program's policy.
constexpr std::string_view byFile =
    "--faults 'page faults' --hits hits --evictions replacements -- student_sim file {frames} "
    "{file}";
constexpr std::string_view byList =
    "--misses 'page faults' -- student_sim list {frames} '{refs:,}'";
constexpr std::string_view byHeader =
    R"(--input '{frames}\n{count}\n{refs}' --misses 'PAGE FAULTS' -- student_sim header)";
constexpr std::string_view bySentinel =
    R"(--input '{frames}\nLRU\n{refs}-1' --evictions replacements -- student_sim sentinel)";
constexpr std::string_view byAddresses =
    "--each '{address} {op:R/W}' --misses 'disk reads' --write-backs 'disk writes' -- student_sim "
    "hex {file} {frames}";

// `policy` may have more flags after it.
Finished check(std::string_view policy, std::string_view convention, std::string_view program) {
  return runShell(fmt::format("clockhand check --max-references 6000 -p {} {} {}", policy,
                              convention, program));
}

std::vector<std::string> slipsIn(const Finished& done) {
  std::vector<std::string> names;
  for (const std::string_view line : split(done.out, '\n')) {
    constexpr std::string_view lead = "  Known slip: ";
    if (line.starts_with(lead)) {
      names.emplace_back(line.substr(lead.size(), line.find('.') - lead.size()));
    }
  }
  return names;
}

struct Program {
  std::string_view policy;
  std::string_view convention;
  std::string_view arguments;
  std::vector<std::string> slips;
};

TEST(CheckAnyCourse, PassesARightProgramOfEachKind) {
  const std::vector<Program> programs{{"fifo", byFile, "fifo"},
                                      {"clock", byList, "clock"},
                                      {"min", byHeader, "min"},
                                      {"lru", bySentinel, "lru"},
                                      {"lru", byAddresses, "lru"},
                                      {"min", byAddresses, "min"},
                                      {"lru:ways=2", byAddresses, "lru two-way"},
                                      {"working-set", byAddresses, "working-set"},
                                      {"pff", byFile, "pff"}};
  for (const Program& each : programs) {
    const Finished done = check(each.policy, each.convention, each.arguments);
    EXPECT_EQ(done.status, 0) << done.out << done.err;
    EXPECT_THAT(done.out, ContainsRegex(": passed [0-9]+ inputs\n$")) << each.arguments;
  }
}

TEST(CheckAnyCourse, NamesTheSlipsOfAFaultyProgramOfEachKind) {
  const std::vector<Program> programs{
      {"fifo", byFile, "lru", {"FIFO refreshed on a hit"}},
      {"clock", byList, "clock bit-not-set", {"A hit does not set the reference bit"}},
      {"min", byHeader, "lru", {"Looking back in place of ahead"}},
      {"lru", bySentinel, "fifo", {"Not refreshed on a hit"}},
      {"lru", byAddresses, "lru dirty-lost", {"The dirty bit lost on a hit"}},
      {"fifo", byAddresses, "fifo dirty-kept", {"The dirty bit kept for the next page"}},
      {"clock", byAddresses, "clock dirty-at-end", {"Dirty pages counted at the end"}},
      {"lru", byAddresses, "lru small-pages", {"The wrong page size"}},
      {"lru",
       byAddresses,
       "fifo dirty-lost",
       {"Not refreshed on a hit", "The dirty bit lost on a hit"}},
      {"lru", byFile, "never-evicts", {"No page is ever evicted"}},
      {"lru:ways=2", byFile, "lru", {"The sets ignored"}},
      {"working-set", byFile, "working-set window-too-long", {"The option window is off by one"}}};
  for (const Program& each : programs) {
    const Finished done = check(each.policy, each.convention, each.arguments);
    SCOPED_TRACE(done.out + done.err);
    EXPECT_EQ(done.status, 1);
    EXPECT_EQ(slipsIn(done), each.slips);
    EXPECT_THAT(done.out, HasSubstr("The right frame table"));
  }
}

TEST(CheckAnyCourse, ALostDirtyBitIsShrunkAndSaved) {
  const test::ScratchFolder folder;
  const Finished done = check("lru -o " + folder.path("bug.clockhand"), byAddresses, "dirty-lost");
  EXPECT_THAT(done.out, AllOf(HasSubstr("prints a wrong count of write-backs."),
                              HasSubstr("disk writes 1\n"), HasSubstr("total disk writes: 0\n")));
  Progress progress;
  const Scenario scenario =
      openInput(Source::file(folder.path("bug.clockhand")), {}, progress).scenario;
  EXPECT_THAT(scenario.panes, ElementsAre(Pane{parsePolicy("lru"), 2}));
  EXPECT_EQ(scenario.trace->length(), 4U);
  EXPECT_EQ(scenario.trace->writeCount(), 1U);
}

TEST(CheckAnyCourse, AMissingLabelShowsTheOutputAndItsLabels) {
  const Finished done = check("lru", "--misses misses -- student_sim file {frames} {file}", "lru");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, AllOf(HasSubstr("does not print the label 'misses'"),
                              HasSubstr("Page Faults = 1, Hits = 0"),
                              HasSubstr("'Page Faults', 'Hits' and 'Replacements'"),
                              HasSubstr("the right miss count stands at 'Page Faults'")));
}

TEST(CheckAnyCourse, AnUncertainAnswerIsShownAndGetsNoVerdict) {
  const std::string both =
      "-- sh -c 'for p in fifo lru; do echo $p; student_sim file {frames} {file} $p; done'";
  const Finished done = check("fifo --faults 'page faults'", both, "");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.out,
              AllOf(StartsWith("FIFO: no verdict\n"), HasSubstr("line 2: Page Faults = 4"),
                    HasSubstr("line 5: Page Faults = 3"), HasSubstr("'FIFO ... page faults'"),
                    Not(HasSubstr("Known slip"))));
  EXPECT_EQ(check("fifo --faults 'FIFO ... page faults'", both, "").status, 0);
}

TEST(CheckAnyCourse, FindsFaultsThatNeedAFullLargeCache) {
  EXPECT_EQ(check("fifo -n 128", byFile, "fifo").status, 0);
  const Finished zero = check("fifo -n 128", byFile, "fifo unmaps-zero");
  EXPECT_EQ(zero.status, 1);
  EXPECT_THAT(zero.out, HasSubstr("only where page 0 occurs"));
  EXPECT_THAT(slipsIn(check("fifo -n 128", byFile, "never-evicts")),
              ElementsAre("No page is ever evicted"));
  EXPECT_THAT(slipsIn(check("fifo -n 128", byFile, "lru")), ElementsAre("FIFO refreshed on a hit"));
}

TEST(CheckAnyCourse, FindsAddressesThatAreCutTo32Bits) {
  const std::string valgrinds =
      "--each '{address},4 R' --misses 'disk reads' -- student_sim hex {file} {frames}";
  for (const Finished& done : {check("lru", valgrinds, "32-bits"),
                               check("lru --address-bits 64", byAddresses, "32-bits")}) {
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.out, HasSubstr("only with addresses of more than 32 bits"));
  }
  const Finished unsaid = check("lru", byAddresses, "32-bits");
  EXPECT_EQ(unsaid.status, 0);
  EXPECT_THAT(unsaid.out, HasSubstr("Warning: with addresses of more than 32 bits"));
  for (const Finished& done : {check("lru --address-bits 32", valgrinds, "32-bits"),
                               check("lru --address-bits 64", byAddresses, "lru")}) {
    EXPECT_THAT(done.out, ContainsRegex(": passed [0-9]+ inputs\n$"));
  }
}

TEST(CheckAnyCourse, TheAssignmentsLimitsSpareAFixedTable) {
  const Finished done = check("lru", byFile, "small-table");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, AllOf(HasSubstr("crashes"), HasSubstr("--max-pages")));
  EXPECT_EQ(check("lru --max-pages 100", byFile, "small-table").status, 0);
}

TEST(CheckAnyCourse, StopsAProgramThatHangsOrTakesTooMuchMemory) {
  const Finished hang = check("lru --timeout 2", byFile, "hangs-at-eviction");
  EXPECT_EQ(hang.status, 1);
  EXPECT_THAT(hang.out, AllOf(StartsWith("LRU: FAILED\n"), HasSubstr("hangs")));

  const Finished greedy = check("lru --max-memory 100M --timeout 60", byFile, "greedy");
  EXPECT_EQ(greedy.status, 1);
  EXPECT_THAT(greedy.out, HasSubstr("runs out of its 100 MB of memory"));
}

TEST(CheckAnyCourse, JavaIsToldOfTheMemoryLimit) {
  const test::ScratchFolder folder;
  const std::string java =
      folder.write("java", "#!/bin/sh\necho java.lang.OutOfMemoryError with $* >&2; exit 1\n");
  std::filesystem::permissions(java, std::filesystem::perms::owner_all);
  EXPECT_THAT(check("lru --max-memory 300M", "--misses faults -- " + java, "Sim {frames}").out,
              AllOf(HasSubstr("runs out of its 300 MB"), HasSubstr("with -Xmx150m Sim 2")));
}

TEST(CheckAnyCourse, DeclinesWithAReason) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"-p lru -- sim {frames}", "Say where the program prints its answer"},
      {"-p lru --misses f -- sim", "never told the number of frames"},
      {"-p lru --write-backs w -- sim {frames}", "needs writes in the input"},
      {"-p lru --misses f -- sim {frames} {trace}", "cannot hold {trace}"},
      {"-p lru --misses f --address-bits 64 -- sim {frames}", "is for addresses"},
      {"-p random --misses f -- sim {frames}", "may choose any victim"},
      {"-p lru --misses f --faults f -- sim {frames}", "mean the same"},
      {"-p lru:ways=4 --max-frames 3 --misses f -- sim {frames}", "No size is left"},
      {"--misses f -- sim", "Name the program's policy too"},
      {"--max-memory lots -- sim", "--max-memory must be"}};
  for (const auto& [flags, words] : cases) {
    const Finished done = runShell("clockhand check " + flags);
    EXPECT_EQ(done.status, 2) << flags;
    EXPECT_THAT(done.err, HasSubstr(words));
  }
}

constexpr std::string_view story = "the cat saw the dog and\nthe dog saw\tthe cat\n";

Finished against(std::string_view text, std::string_view report) {
  const test::ScratchFolder folder;
  return test::runClockhand({"words", "2", "3", "4", folder.write("text", text), "--against", "-"},
                            report);
}

TEST(WordsAgainst, FindsTheFiguresHoweverTheyAreWorded) {
  const std::vector<std::string> reports{
      test::runClockhand({"words", "2", "3", "4", "-"}, story).out,
      "NR = 11\nNH = 5\nHR = 0.4545\nNR1 = 11, NH1 = 4, HR1 = 4/11 = 0.36\nNR2: 7 NH2: 1 HR2: .143",
      ("Cache 1 of size 3 created\r\nLevel 1:\r\n References: 11\r\n Hits: 4\r\n Hit rate: "
       "36.4%\r\n"
       "Level 2:\r\n References: 7\r\n Hits: 1\r\n Hit rate: 14.3%\r\n"
       "Overall:\r\n References: 11\r\n Hits: 5\r\n Hit rate: 45.5%\r\nTime: 12 ms\r\n"),
      ("Total number of references: 11\nTotal number of cache hits: 5\nThe global hit ratio: 0.45\n"
       "First level: 11 references, 4 hits, 0.36 ratio\nSecond level: 7 references, 1 hit, 0.14 "
       "ratio\n"),
      ("\x1b[32mNR\x1b[0m：11\nNH：\x1b[1m5\x1b[0m\nHR = 4.545e-1\nNR1 11 NH1 4 HR1 36 %\nNR2 7 "
       "NH2 "
       "1 HR2 0,14 in 20ms")};
  for (const std::string& report : reports) {
    const Finished done = against(story, report);
    EXPECT_EQ(done.status, 0) << done.out;
    EXPECT_THAT(done.out, AllOf(HasSubstr(" agree.\n"), Not(HasSubstr("Not found")))) << report;
  }
}

TEST(WordsAgainst, ExplainsTheFirstFigureThatDiffers) {
  const Finished ratio = against(story, "L1 hits: 4\nL2 hits: 1\nL2 hit ratio: 0.0909\n");
  EXPECT_EQ(ratio.status, 1);
  EXPECT_THAT(ratio.out, AllOf(HasSubstr("2 of 3 figures agree"), HasSubstr("on line 3"),
                               HasSubstr("HR2 taken over NR1"), HasSubstr("Not found")));
  EXPECT_THAT(against(story, "References: 10\n").out, HasSubstr("Words split at spaces only"));

  const Finished none = against(story, "Exception in thread main\n");
  EXPECT_EQ(none.status, 1);
  EXPECT_THAT(none.err, HasSubstr("No figure was found"));
}

TEST(WordsAgainst, DotsThatLeadToANumberAreNoDecimalPoint) {
  const Finished done =
      against(story, "References....11\rHits..........5\rHit ratio....0.4545E0\r");
  EXPECT_EQ(done.status, 0) << done.out;
  EXPECT_THAT(done.out, HasSubstr("3 of 3 figures agree"));
}

TEST(WordsAgainst, ARatioIsNeverTakenForACount) {
  for (const char* ratio : {"hit ration: 0.4545", "hit raito = 0,4545", "Hits: 45.45"}) {
    const Finished done = against(story, fmt::format("Hits: 5\n{}\nAverage words: 5.5\n", ratio));
    EXPECT_EQ(done.status, 0) << ratio;
    EXPECT_THAT(done.out, AllOf(HasSubstr("2 of 2 figures"), HasSubstr("global hit ratio  ")));
  }
  EXPECT_THAT(against(story, "Hits: 5\nHit raito: 0.0\n").out, HasSubstr("Integer division"));
}

TEST(WordsAgainst, AFigureThatIsGivenRightlyAndWronglyGetsNoVerdict) {
  const Finished done = against(story, "Hits: 5\nHits with a larger cache: 6\n");
  EXPECT_EQ(done.status, 2);
  EXPECT_THAT(done.err, HasSubstr("Line 1 has 5, and line 2 has 6"));
  EXPECT_EQ(against(story, "Hits so far: 2\nHits: 5\n").status, 0);
  EXPECT_EQ(against(story, "Hits so far: 2\nHits: 6\n").status, 1);
}

TEST(WordsAgainst, AByteOrderMarkThatJavaKeepsIsNoFault) {
  const std::string marked = fmt::format("\uFEFF{}", story);
  for (const char* report : {"References: 11\nHits: 4\n", "Hits: 4\n"}) {
    const Finished done = against(marked, report);
    EXPECT_EQ(done.status, 0) << report;
    EXPECT_THAT(done.out, HasSubstr("The byte-order mark kept")) << report;
  }
  EXPECT_EQ(against(marked, "Hits: 9\n").status, 1);
}

}  // namespace
}  // namespace clockhand
