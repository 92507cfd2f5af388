#include "core/scenario/scenario.h"

#include <filesystem>
#include <string>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/policy/registry.h"
#include "core/trace/list_writer.h"
#include "tests/core/trace/outcome.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"

namespace clockhand::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

OpenedInput open(const Source& source, const ReadOptions& options = {}) {
  Progress progress;
  return openInput(source, options, progress);
}

Scenario reopened(const Scenario& scenario) {
  return open(Source::text(scenarioText(scenario, "saved.clockhand"))).scenario;
}

std::string problemOf(std::string_view json) {
  const ScratchFolder folder;
  try {
    open(Source::file(folder.write("bad.clockhand", json)));
  } catch (const Error& error) {
    return error.what();
  }
  return "none";
}

TEST(Scenario, SavingAndReopeningKeepsEverything) {
  const Scenario saved{
      .title = "Bélády \"<b>\"",
      .note = "Watch\nthe hand",
      .panes = {{parsePolicy("clock:load-bit=0"), 3}, {parsePolicy("lru"), maxFrames}},
      .trace = traceOf("7 W0 sync 1 flush 7"),
      .preload = traceOf("W1 2"),
      .position = 6};
  const Scenario again = reopened(saved);
  EXPECT_EQ(again.title, saved.title);
  EXPECT_EQ(again.note, saved.note);
  EXPECT_EQ(again.panes, saved.panes);
  EXPECT_EQ(textOf(*again.trace), "7 W0 sync 1 flush 7");
  EXPECT_EQ(textOf(*again.preload), "W1 2");
  EXPECT_EQ(again.position, 6);
}

TEST(Scenario, NamesThatLookLikeSyntaxStayNames) {
  const Scenario words =
      open(Source::text("7 007 W5 sync a,b #c \"d\" and * \x1a"), {.format = "words"}).scenario;
  const Scenario again = reopened(words);
  EXPECT_TRUE(sameSteps(*again.trace, *words.trace));
  EXPECT_EQ(again.trace->pageCount(), 10);
  EXPECT_EQ(again.trace->writeCount(), 0);
}

TEST(Scenario, PagesFromAddressesStayHexadecimal) {
  EXPECT_EQ(textOf(*reopened(open(Source::text("0041f7a0 R\n13f5e2c0 W")).scenario).trace),
            "0x41f W0x13f5e");
}

TEST(Scenario, TheNoteOnARangeKeepsTheSignOfHexadecimalPages) {
  const char* text = R"({"version": 2, "hexadecimal": true, "references": "-3..-1"})";
  EXPECT_THAT(open(Source::text(text)).reading.remarks(),
              testing::Contains(HasSubstr("-0x3, -0x2, -0x1")));
}

TEST(Scenario, ALabHeaderBecomesThePane) {
  EXPECT_THAT(open(Source::text("9 3 4\n7 0 1 7")).scenario.panes,
              ElementsAre(Pane{parsePolicy("clock"), 9}));
}

TEST(Scenario, ALargeTraceIsNamedByARelativePathWithItsOptions) {
  const ScratchFolder folder;
  std::filesystem::create_directories(folder.path("course/saved"));
  const std::string trace = folder.write("course/big.csv", "a,b\n" + repeated("1,250\n", 20'000));
  const Scenario saved = open(Source::file(trace), {.pageSize = 100, .column = "b"}).scenario;
  const std::string text = scenarioText(saved, folder.path("course/saved/s.clockhand"));
  EXPECT_THAT(text, HasSubstr(R"("path": "../big.csv")"));
  EXPECT_THAT(text, Not(HasSubstr("references")));
  folder.write("course/saved/s.clockhand", text);

  std::filesystem::rename(folder.path("course"), folder.path("moved"));
  const std::string moved = folder.path("moved/saved/s.clockhand");
  const Scenario again = open(Source::file(moved)).scenario;
  EXPECT_EQ(again.trace->length(), 20'000);
  EXPECT_EQ(again.trace->names().text(0), "2");
  EXPECT_EQ(scenarioText(again, moved), text);

  // With its file gone, the trace is kept in the scenario itself.
  EXPECT_EQ(reopened(saved).trace->length(), 20'000);
}

TEST(Scenario, ALargeTraceKeepsItsFieldsLinesAndEncoding) {
  const ScratchFolder folder;
  const ReadOptions options{.fields = "process,page", .lines = {2}, .encoding = "GBK"};
  const Scenario saved =
      open(Source::file(folder.write("t", "9\n" + repeated("3 7\n4 7\n", 5001))), options).scenario;
  const std::string text = scenarioText(saved, folder.path("s.clockhand"));
  const Scenario again = open(Source::file(folder.write("s.clockhand", text))).scenario;
  EXPECT_EQ(again.file->plan, saved.file->plan);
  EXPECT_EQ(flagsText(again.file->options), "--lines 2.. --fields process,page:dec --encoding GBK");
  EXPECT_EQ(again.trace->length(), 10'002);
  EXPECT_EQ(again.trace->names().text(1), "4/7");
}

TEST(Scenario, AFileOfEveryKindIsReadAgainByItsPlan) {
  const std::pair<std::string, std::string> files[] = {
      {"Pages: ", "W 7 R 8 "},
      {"", "a bw c "},
      {"3 1 12000\n", "7 0 1 2 "},
      {"", "to be, or "},
      {"Trace of gcc\n", "0041f7a0 R\n13f5e2c0 W\n0041f7a4 R\n"},
      {"", "0x1000 0x2000 W0x3000 "},
      {"Lab 3;\nop;page no\n", "R;7\nW;8\n;9\n"},
      {"==7== Lackey\n", " L 1000,4\nHi\n S 2000,4\nI  3000,1\n"},
      {"", "(6,0) (1,1) (10,1) (2,0) (3,0)\n"},
      {"", std::string("\7\0\0\0\x8\0\0\0\x9\0\0\0", 12)}};
  for (const auto& [start, part] : files) {
    const ScratchFolder folder;
    const ReadOptions options{.format = part.front() == '\7' ? "u32le" : ""};
    const std::size_t times = start.starts_with("3 1") ? 3000 : 6000;
    const Scenario saved =
        open(Source::file(folder.write("t", start + repeated(part, times))), options).scenario;
    const std::string text = scenarioText(saved, folder.path("s.clockhand"));
    ASSERT_THAT(text, Not(HasSubstr("references"))) << part;
    const Scenario again = open(Source::file(folder.write("s.clockhand", text))).scenario;
    EXPECT_TRUE(sameSteps(*again.trace, *saved.trace)) << part;
    EXPECT_EQ(again.file->plan, saved.file->plan) << part;
    EXPECT_TRUE(sameSteps(*open(Source::file(again.file->path), again.file->options).scenario.trace,
                          *saved.trace))
        << part;
  }
}

TEST(Scenario, AFileThatHasChangedIsRefusedUntilThatIsAccepted) {
  const ScratchFolder folder;
  const Scenario saved = open(Source::file(folder.write("t", repeated("1 2 3 ", 4000)))).scenario;
  const Source scenario =
      Source::file(folder.write("s.clockhand", scenarioText(saved, folder.path("s.clockhand"))));
  const std::pair<std::string, const char*> changes[] = {
      {repeated("1 2 3 ", 3999) + "1 3 2", "same length"},
      {repeated("1 2 4 ", 4000), "same length"},
      {"1 2", "had 12,000 steps, and now has 2"},
      {"Pages: 1 2 3", "can no longer be read as it was"}};
  for (const auto& [text, change] : changes) {
    folder.write("t", text);
    try {
      open(scenario);
      ADD_FAILURE() << change;
    } catch (const ReadError& problem) {
      EXPECT_THAT(problem.what(), HasSubstr(change));
      const OpenedInput accepted = open(scenario, problem.doubt().alternatives.at(0).options);
      EXPECT_TRUE(sameSteps(*accepted.scenario.trace, *open(Source::text(text)).scenario.trace));
      EXPECT_THAT(accepted.reading.remarks(), testing::Contains(HasSubstr("has changed")));
    }
  }
  folder.write("t", repeated("1, 2, 3\r\n", 4000));
  EXPECT_THAT(open(scenario).reading.notes, testing::IsEmpty());
}

// Scenarios hold it, so it must never change.
TEST(Scenario, TheDigestIsTheSameInEveryRelease) {
  EXPECT_EQ(traceOf("7 W0 sync a -1 7")->digest(), 0x2a882ddd);
}

TEST(Scenario, AShortTraceKeepsItsStepsAndForgetsAFileThatGivesOthers) {
  const ScratchFolder folder;
  const Scenario saved =
      open(Source::file(folder.write("t", "100 250")), {.pageSize = 100}).scenario;
  const Source scenario =
      Source::file(folder.write("s.clockhand", scenarioText(saved, folder.path("s.clockhand"))));
  EXPECT_EQ(open(scenario).scenario.file->options.pageSize, 100);
  for (const bool isGone : {false, true}) {
    folder.write("t", "100 350");
    if (isGone) std::filesystem::remove(folder.path("t"));
    const OpenedInput again = open(scenario);
    EXPECT_EQ(textOf(*again.scenario.trace), "1 2");
    EXPECT_FALSE(again.scenario.file);
    EXPECT_FALSE(again.sourceReading);
    EXPECT_EQ(again.reading.notes.size(), isGone ? 0 : 1);
  }
}

TEST(Scenario, TypedTextIsKeptWithItsOptionsAndALongOneIsNotSpelledOut) {
  const Scenario addresses = reopened(open(Source::text("100, 250"), {.pageSize = 100}).scenario);
  EXPECT_EQ(addresses.typed->text, "100, 250");
  EXPECT_EQ(addresses.typed->options.pageSize, 100);
  EXPECT_EQ(textOf(*addresses.trace), "1 2");

  const Scenario loop = open(Source::text("(1..100)x500")).scenario;
  EXPECT_THAT(scenarioText(loop, "s"), Not(HasSubstr("references")));
  EXPECT_TRUE(sameSteps(*reopened(loop).trace, *loop.trace));
}

TEST(Scenario, ListedStepsWinOverATextThatGivesOthers) {
  for (const std::string typed : {"1..3", "1 2 1O"}) {
    const std::string json =
        R"({"version": 3, "references": "1 2", "typed": {"text": ")" + typed + "\"}}";
    const Scenario scenario = open(Source::text(json)).scenario;
    EXPECT_EQ(textOf(*scenario.trace), "1 2");
    EXPECT_FALSE(scenario.typed);
  }
}

TEST(Scenario, ThePageTheExerciseAndTheAnswersAreKept) {
  const Pane pane{parsePolicy("clock:load-bit=0"), 2};
  const Scenario saved{.panes = {pane},
                       .trace = traceOf("1 miss 1 3 4"),
                       .page = WindowPage::practice,
                       .exercise = 17,
                       .rounds = {{pane, 1, {{false}, {true}, {false, "miss"}}}}};
  const Scenario again = reopened(saved);
  EXPECT_EQ(again.page, saved.page);
  EXPECT_EQ(again.exercise, 17);
  EXPECT_EQ(again.rounds, saved.rounds);
}

TEST(Scenario, ANewerVersionIsNamedBeforeItsUnknownSteps) {
  EXPECT_THAT(problemOf(R"({"references": [{"pin": 7}], "version": 4})"), HasSubstr("version 4"));
}

TEST(Scenario, IsNotTakenForWordsBehindACommentOrAFence) {
  const std::string json = R"({"version": 1, "title": "Some long title", "references": "7 0"})";
  EXPECT_EQ(textOf(*open(Source::text("// exported\n" + json)).scenario.trace), "7 0");
  EXPECT_THROW(open(Source::text("```json\n" + json + "\n```")), Error);
}

TEST(Scenario, FaultsAreNamed) {
  EXPECT_THAT(problemOf(R"({"version": 4, "future": 1})"), HasSubstr("format version 4"));
  EXPECT_THAT(problemOf("{\"version\": 1,\n\"title\" \"x\"}"),
              HasSubstr("bad.clockhand, line 2: The scenario is not valid JSON at '\"title\""));
  EXPECT_THAT(problemOf(R"({"version": 1, "refrences": "1"})"), HasSubstr("mean 'references'?"));
  EXPECT_THAT(problemOf(R"({"version": 1})"), HasSubstr("lacks the key 'references'"));
  EXPECT_THAT(problemOf(R"({"version": 1, "references": "1 2 1O"})"), HasSubstr("'1O'"));
  EXPECT_THAT(problemOf(R"({"version": 1, "references": [1, 2.5]})"), HasSubstr("Entry 2"));
  EXPECT_THAT(problemOf(R"({"version": 1, "panes": [{"policy": "lru", "frames": -3}]})"),
              HasSubstr("'frames' must be a whole number from 0 to 16777216, not -3"));
  EXPECT_THAT(problemOf(R"({"version": 1, "file": {"path": "gone.txt"}})"),
              HasSubstr("'gone.txt' is missing"));
  EXPECT_THAT(problemOf(repeated("[", 100'000) + repeated("]", 100'000)), HasSubstr("an object"));
}

}  // namespace
}  // namespace clockhand::test
