#include <algorithm>
#include <csignal>
#include <sstream>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/scenario/scenario.h"
#include "tests/support/process.h"

namespace clockhand {
namespace {

using test::Finished;
using test::runClockhand;
using test::runShell;
using testing::ElementsAre;
using testing::ElementsAreArray;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

// The lab's ten million would only make these tests slow.
constexpr const char* mostReferences = "300000";

Finished checkStudent(int algorithm, std::string_view slips) {
  return runShell(
      fmt::format("clockhand check --algorithm {} --max-references {} -- student_lab {}", algorithm,
                  mostReferences, slips));
}

Finished checkScript(const std::string& script, const std::string& timeout = "60") {
  return runClockhand({"check", "--algorithm", "0", "--max-references", mostReferences, "--timeout",
                       timeout, "--", "sh", "-c", script});
}

// What follows `label` on each line that has it, up to `end`.
std::vector<std::string> fieldsOf(std::string_view report, std::string_view label, char end) {
  std::vector<std::string> fields;
  for (std::string_view line : split(report, '\n')) {
    if (!trimmed(line).starts_with(label)) continue;
    line = trimmed(line).substr(label.size());
    fields.emplace_back(trimmed(line.substr(0, line.find(end))));
  }
  return fields;
}

std::vector<std::string> slipsIn(const Finished& done) {
  return fieldsOf(done.out, "Known slip:", '.');
}

std::string inputIn(const Finished& done) {
  return fieldsOf(done.out, "input:", '\n').at(0);
}

int referencesIn(const std::string& input) {
  return std::stoi(std::string(split(input, ' ').at(2)));
}

void expectAllEnded(const std::string& processIds) {
  std::istringstream ids(processIds);
  int count = 0;
  for (pid_t id = 0; ids >> id; ++count) EXPECT_NE(kill(id, 0), 0) << id << " is still there";
  EXPECT_GT(count, 0);
}

TEST(CheckCommand, PassesClockhandsOwnLab) {
  const Finished done =
      runShell("clockhand check --timeout 600 --max-references 1000000 -- clockhand lab");
  EXPECT_EQ(done.status, 0) << done.out;
  EXPECT_THAT(done.out, HasSubstr("5 of 5 algorithms passed"));
  EXPECT_THAT(done.out, HasSubstr("a million references took"));
  EXPECT_THAT(done.out, Not(HasSubstr("Warning")));
}

TEST(CheckCommand, PassesAnotherRightProgramHoweverItPrints) {
  EXPECT_EQ(runShell("clockhand check --max-references 20000 -- student_lab float pad").status, 0);
  EXPECT_EQ(checkStudent(0, "ties-down").status, 0);
  EXPECT_EQ(checkScript("echo debugging >&2; student_lab </dev/stdin | tr -d '\\n'").status, 0);
}

struct SlipCase {
  int algorithm;
  std::string arguments;
  std::vector<std::string> names;
};

TEST(CheckCommand, CatchesNamesAndShrinksEachSlip) {
  const std::vector<SlipCase> cases{
      {0, "fifo-refreshed", {"FIFO refreshed on a hit"}},
      {1, "lru-stale", {"Not refreshed on a hit"}},
      {3, "load-bit-0", {"The other load bit"}},
      {3, "hand-stays", {"The hand stays on the new page"}},
      {3, "bit-not-set", {"A hit does not set the reference bit"}},
      {4, "halves-equal", {"Both halves sized n/2"}},
      {4, "textbook-second-chance", {"The other second chance"}},
      {4, "textbook-second-chance load-bit-0", {"The other second chance"}},
      {4, "halves-swapped", {"The halves split the wrong way"}},
      {4, "fifo-half-moves", {"A hit in the FIFO half moves the page"}},
      {4, "lru-half-keeps", {"A hit in the LRU half stays there"}},
      {0, "zeroed-frames", {"An empty frame taken for page 0"}},
      {1, "zeroed-frames", {"An empty frame taken for page 0"}},
      {3, "zeroed-frames", {"An empty frame taken for page 0"}},
      {1, "fills-free", {"First fills not counted"}},
      {2, "cold-free", {"Cold misses not counted"}},
      {2, "swapped", {"Hits and misses swapped"}},
      {2, "frame-too-many", {"The cache holds one page too many"}},
      {2, "round-up", {"Rounding up"}},
      {3, "truncate", {"Truncating"}},
      {4, "halves-swapped round-up", {"The halves split the wrong way", "Rounding up"}},
      {3, "load-bit-0 zeroed-frames", {"The other load bit", "An empty frame taken for page 0"}},
      {1, "unheard-of", {}},
  };
  for (const auto& [algorithm, arguments, names] : cases) {
    const Finished done = checkStudent(algorithm, arguments);
    SCOPED_TRACE(arguments + "\n" + done.out);
    ASSERT_EQ(done.status, 1);
    EXPECT_THAT(slipsIn(done), ElementsAreArray(names));
    EXPECT_THAT(done.out, HasSubstr("The right frame table"));

    const std::string input = inputIn(done);
    const std::string expected = fieldsOf(done.out, "expected:", '\n').at(0) + "\n";
    const std::string actual = fieldsOf(done.out, "actual:", '\n').at(0) + "\n";
    EXPECT_LE(referencesIn(input), 12);
    EXPECT_NE(actual, expected);
    EXPECT_EQ(runShell("student_lab", input).out, expected);
    EXPECT_EQ(runShell("student_lab " + arguments, input).out, actual);
  }
}

TEST(CheckCommand, ReportsACrashAtSizeOneBesideAWrongAnswer) {
  const Finished done = checkStudent(4, "crash-at-1 fifo-half-moves");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, HasSubstr("crashes (SIGSEGV, segmentation fault). It happens only with "
                                  "cache size 1."));
  EXPECT_THAT(slipsIn(done), ElementsAre("A hit in the FIFO half moves the page"));
  EXPECT_EQ(inputIn(done), "1 4 1  1");
}

TEST(CheckCommand, SizeZeroAndSlownessAreOnlyWarnings) {
  const Finished zero = checkStudent(0, "crash-at-0");
  EXPECT_EQ(zero.status, 0);
  EXPECT_THAT(zero.out, HasSubstr("Warning: with cache size 0 the program crashes (SIGFPE"));

  const Finished slow = checkScript(
      "if [ $(stat -Lc %s /dev/stdin) -gt 100000 ]; then sleep 600; fi; exec student_lab", "5");
  EXPECT_EQ(slow.status, 0);
  EXPECT_THAT(slow.out, HasSubstr("Warning: slow"));
  EXPECT_THAT(slow.out, HasSubstr("(FIFO): not fully checked"));
  EXPECT_THAT(slow.out, HasSubstr("0 of 1 algorithm passed, and 1 is not fully checked"));
}

TEST(CheckCommand, ACrashOnTheLongInputFails) {
  const Finished done = checkStudent(0, "small-array");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, HasSubstr("only on long inputs"));
  EXPECT_LT(referencesIn(inputIn(done)), 10'000);
}

TEST(CheckCommand, LongInputsShowAnOverflowAndAFixedArray) {
  const Finished overflow = checkStudent(2, "overflow");
  EXPECT_EQ(overflow.status, 1);
  EXPECT_THAT(overflow.out, HasSubstr("actual:   Hit ratio = -"));

  const Finished array =
      runShell("clockhand check --algorithm 2 --max-references 3100000 -- student_lab large-array");
  EXPECT_EQ(array.status, 1);
  EXPECT_THAT(array.out, HasSubstr("crashes"));
}

TEST(CheckCommand, EachFindingHasAnExampleOfItsOwn) {
  const Finished done = checkStudent(0, "zeroed-frames round-up");
  ASSERT_THAT(slipsIn(done), ElementsAre("Rounding up", "An empty frame taken for page 0"));
  EXPECT_THAT(fieldsOf(done.out, "expected:", '\n'),
              ElementsAre("Hit ratio = 33.33%", "Hit ratio = 0.00%"));
  EXPECT_THAT(fieldsOf(done.out, "actual:", '\n'),
              ElementsAre("Hit ratio = 33.34%", "Hit ratio = 100.00%"));
  EXPECT_THAT(done.out, HasSubstr("as 28.57%"));
}

TEST(CheckCommand, ExtraOutputHidesNoWrongRatio) {
  const Finished done = checkScript("echo 'Size?'; student_lab fifo-refreshed");
  EXPECT_THAT(done.out, HasSubstr("prints extra output"));
  EXPECT_THAT(slipsIn(done), ElementsAre("FIFO refreshed on a hit"));
}

TEST(CheckCommand, NamesEachWayOfMisbehaving) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"echo 'Size?'; student_lab", "prints extra output beside its answer"},
      {"student_lab; printf '\\033[2J'", "Hit ratio = 0.00%\\n\\x1b[2J"},
      {"yes", "is stopped after 64 KiB"},
      {"student_lab | tr -d =", "does not print its answer in the lab's form"},
      {"cat >/dev/null", "prints nothing"},
      {"student_lab; echo oops >&2; exit 3", "exit status 3"},
      {"echo 'Hit ratio = 0.00%'", "never reads its input"},
      {"true", "never reads its input"},
  };
  for (const auto& [script, words] : cases) {
    const Finished done = checkScript(script);
    EXPECT_EQ(done.status, 1) << script;
    EXPECT_THAT(done.out, HasSubstr(words)) << script;
    EXPECT_THAT(slipsIn(done), IsEmpty()) << script;
  }
}

TEST(CheckCommand, AProgramThatReopensItsInputHasReadIt) {
  const Finished done = checkScript("student_lab swapped </dev/stdin");
  EXPECT_THAT(slipsIn(done), ElementsAre("Hits and misses swapped"));
  EXPECT_THAT(done.out, Not(HasSubstr("never reads")));
}

TEST(CheckCommand, AHangIsReportedAndLeavesNoProcess) {
  const test::ScratchFolder folder;
  const Finished done =
      checkScript(fmt::format("trap '' TERM; setsid sleep 600 & echo $$ $! >>{}; sleep 600",
                              folder.path("ids")),
                  "2");
  EXPECT_EQ(done.status, 1);
  EXPECT_THAT(done.out, HasSubstr("hangs: it has not ended after 2 s"));
  expectAllEnded(folder.read("ids"));
}

TEST(CheckCommand, ChildrenOfARightProgramEndWithIt) {
  const test::ScratchFolder folder;
  const Finished done =
      checkScript(fmt::format("setsid sleep 600 & echo $! >>{}; student_lab", folder.path("ids")));
  EXPECT_EQ(done.status, 0);
  expectAllEnded(folder.read("ids"));
}

TEST(CheckCommand, KillingTheCheckEndsTheProgram) {
  const test::ScratchFolder folder;
  const Finished done = runShell(
      fmt::format("cd {}; clockhand check --timeout 600 -- sh -c 'echo $$ >id; exec sleep 600' & "
                  "until [ -s id ]; do sleep 0.05; done; kill -KILL $!; "
                  "timeout 60 tail --pid=$(cat id) -s 0.05 -f /dev/null",
                  folder.path()));
  EXPECT_EQ(done.status, 0);
  expectAllEnded(folder.read("id"));
}

TEST(CheckCommand, SavesTheFailureAsAScenario) {
  const test::ScratchFolder folder;
  const std::string path = folder.path("bug.clockhand");
  const Finished done =
      runClockhand({"check", "--algorithm", "3", "-o", path, "--", "student_lab", "load-bit-0"});
  Progress progress;
  const Scenario scenario = openInput(Source::file(path), {}, progress).scenario;
  EXPECT_THAT(scenario.panes, ElementsAre(Pane{parsePolicy("clock"), 2}));
  EXPECT_EQ(scenario.trace->length(), referencesIn(inputIn(done)));
  EXPECT_THAT(scenario.note, HasSubstr("prints a wrong ratio"));
}

TEST(CheckCommand, UsesNoShellAndRefusesBadUsage) {
  const Finished shell = runClockhand({"check", "--", "student_lab; true"});
  EXPECT_EQ(shell.status, 1);
  EXPECT_THAT(shell.err, HasSubstr("Cannot run 'student_lab; true'"));
  EXPECT_EQ(runClockhand({"check"}).status, 2);
  EXPECT_EQ(runClockhand({"check", "--timeout", "soon", "--", "true"}).status, 2);
  EXPECT_EQ(runClockhand({"check", "--algorithm", "5", "--", "true"}).status, 2);
}

TEST(ExplainCommand, NamesTheConventionBehindEachFigure) {
  const Finished done =
      runClockhand({"explain", "--refs", "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1", "-p", "clock",
                    "-n", "3", "--misses", "11", "--hit-ratio", "30%"});
  EXPECT_EQ(done.status, 0);
  EXPECT_THAT(done.out, HasSubstr("11 differs: the miss count of Clock with 3 frames is 14."));
  EXPECT_THAT(done.out, HasSubstr("-p clock:load-bit=0"));
  EXPECT_THAT(done.out, HasSubstr("30% is right"));
}

TEST(ExplainCommand, PutsFirstACauseThatFitsEveryFigure) {
  const Finished done = runShell(
      "clockhand generate mixed | clockhand explain - -p esc -n 10 --disk-writes 64 --disk-reads "
      "57 --hits 279");
  EXPECT_THAT(done.out, HasSubstr("exactly your figures:\n- The dirty bit ignored."));
  EXPECT_THAT(done.out, Not(HasSubstr("sync")));
}

TEST(ExplainCommand, APagersDiskReadsAreItsMisses) {
  const Finished done =
      runShell("clockhand explain --refs 'W1 1 2 3 W4' -p lru -n 2 --disk-reads 4 --disk-writes 0");
  EXPECT_THAT(done.out,
              testing::AllOf(HasSubstr("4 is right"), HasSubstr("--misses"),
                             HasSubstr("- The dirty bit lost on a hit."), Not(HasSubstr(" + "))));
}

TEST(ExplainCommand, KnowsAHandThatGoesDownTheRowsOfATable) {
  const std::string command = "clockhand explain --start - --refs '9 2' -p clock --misses 1";
  const std::string table = "page,loaded,R\n0,126,1\n1,230,0\n2,140,0\n3,110,1\n";
  EXPECT_THAT(runShell(command, table).out, HasSubstr("- The hand goes down the rows."));
}

TEST(ExplainCommand, KnowsHowTheFileMayHaveBeenRead) {
  const auto explained = [](std::string_view text, std::string_view flags) {
    const test::ScratchFolder folder;
    return runShell(
               fmt::format("clockhand explain {} -p lru -n 3 {}", folder.write("in", text), flags))
        .out;
  };
  EXPECT_THAT(explained("\uFEFFthe cat the dog", "--input-format words --faults 4"),
              HasSubstr("The byte-order mark kept"));
  EXPECT_THAT(explained("the cat the dog", "--input-format words --faults 4"),
              Not(HasSubstr("byte-order mark")));
  EXPECT_THAT(explained("the cat\tthe dog", "--input-format words --reference-count 3"),
              HasSubstr("Words split at spaces only"));
  EXPECT_THAT(
      explained("0x1000 R\n0x1800 R\n0x1f00 R\n0x1f04 R\n", "--faults 2"),
      HasSubstr("The wrong page size. The pages are taken to have 2,048 bytes. The right page size "
                "is 4,096 bytes, so the page number should be the address divided by 4,096.\n"));
}

TEST(ExplainCommand, NeedsAValidFigureForOneCache) {
  for (const char* rest : {"-p lru -n 3", "-n 2,3 --misses 2", "-p lru -n 3 --misses many",
                           "-p lru -n 3 --l2-hits 1", "-p lru -n 3 --hit-ratio 120%"}) {
    const Finished done = runShell(fmt::format("clockhand explain --refs '1 2' {}", rest));
    EXPECT_EQ(done.status, 2) << rest;
    EXPECT_EQ(done.out, "") << rest;
  }
}

}  // namespace
}  // namespace clockhand
