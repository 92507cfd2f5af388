// Rows of fields: what each role means, and the three ways in which detection can end.
#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/trace/input_grid.h"
#include "core/trace/known_layouts.h"
#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using namespace std::string_literals;
using testing::AllOf;
using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// A line for each of 24 references, from a pattern with {n}, {process}, {op}, {bit} and {page}.
std::string rowsOf(const std::string& pattern) {
  std::string text;
  for (int n = 0; n < 24; ++n) {
    const bool writes = n % 3 == 1;
    text += fmt::format(fmt::runtime(pattern + "\n"), fmt::arg("n", n),
                        fmt::arg("process", 7 + n / 8 * 10), fmt::arg("op", writes ? 'W' : 'R'),
                        fmt::arg("bit", writes ? 1 : 0), fmt::arg("page", n * n % 23 + 2));
  }
  return text;
}

TEST(Fields, EachRoleHasItsMeaning) {
  EXPECT_EQ(resultOf("3 7\n4 7\n03 7", {.fields = "process,page"}), "fields: 3/7 4/7 3/7");
  EXPECT_EQ(resultOf("x,7,set,y\nx,8,GET", {.fields = "ignore,page,op"}), "fields: W7 8");
  EXPECT_EQ(resultOf("4095 2\n8192 1", {.fields = "address,size"}), "fields: 0 1 2");
  EXPECT_EQ(resultOf("10\n11", {.fields = "page:bin"}), "fields: 2 3");
  EXPECT_EQ(resultOf("10\n25", {.pageSize = 16, .fields = "address:hex"}), "fields: 0x1 0x2");
  EXPECT_EQ(resultOf("5 2", {.fields = "page,count"}), "fields: 5 6");
}

TEST(Fields, AFilesOwnWordsWinAndSkippedRowsAreCounted) {
  const Outcome outcome =
      outcomeOf("0 5\n2 ?\n1 6\n2\nz", {.fields = "op:0=write:2=skip:z=sync,page"});
  EXPECT_EQ(outcome.result, "fields: W5 W6 sync");
  EXPECT_THAT(outcome.notes, AllOf(HasSubstr("Clockhand skipped 2 rows"), HasSubstr("line 2")));
}

TEST(Fields, MistakesAreNamed) {
  EXPECT_THAT(resultOf("r 1", {.fields = "op,pgae"}), HasSubstr("Did you mean 'page'"));
  EXPECT_THAT(resultOf("r 1", {.fields = "op"}), HasSubstr("page or address"));
  EXPECT_THAT(resultOf("r 1\nw 2\nx 3", {.fields = "op,page"}),
              AllOf(HasSubstr("Line 3: 'x'"), HasSubstr("--fields op:x=skip,page")));
}

TEST(Lines, AreCountedAsAnEditorDoesWithAnyEnding) {
  for (const char* end : {"\n", "\r\n", "\r"}) {
    const std::string text = fmt::format("3{0}{0}LRU{0}7{0}0{0}1O{0}", end);
    EXPECT_EQ(resultOf(text, {.lines = {4, 5}}), "list: 7 0");
    EXPECT_THAT(resultOf(text, {.fields = "page:dec", .lines = {4}}), HasSubstr("Line 6: '1O'"));
    EXPECT_THAT(resultOf(text, {.lines = {9}}), HasSubstr("only 6 lines"));
  }
}

TEST(Detection, IsSureOfAnOperationBesideAnAddress) {
  for (const char* pattern : {"{op} 0x{page:x}0a0", "0x{page:x}0a0;{op}", "{op}: {page:05x}0a0",
                              "0x40{n:04x}: {op} 0x{page:x}0a0", "{bit} {page:x}0a0 use {n}, ok"}) {
    const Outcome outcome = outcomeOf(rowsOf(pattern));
    EXPECT_THAT(outcome.result, HasSubstr(": 0x2 W0x3 0x6 0xb W0x12 ")) << pattern;
    EXPECT_THAT(outcome.notes, Not(HasSubstr("use --"))) << pattern;
  }
}

TEST(Detection, TellsInstructionsFromDataWithoutPinsColon) {
  std::string text;
  for (int n = 0; n < 12; ++n) text += fmt::format("{:#x},R,0x7f{}000\n", 0x400000 + n * 7, n % 3);
  EXPECT_THAT(resultOf(text), StartsWith("fields: 0x7f0 0x7f1 0x7f2 0x7f0"));
}

TEST(Detection, ADirtyColumnGivesTheWrites) {
  EXPECT_EQ(resultOf("Page#,dirty?\n7,1\n8,0"), "csv: W7 8");
  EXPECT_EQ(resultOf("page;Modified\n7;no\n8;YES"), "csv: 7 W8");
  EXPECT_EQ(resultOf("a,b\n1,0x1f00\n2,0x1f08", {.column = "b"}), "csv: 0x1 0x1");
}

TEST(Detection, AColumnOfOperationsIsNoSizeWhateverItsHeading) {
  const Outcome outcome = outcomeOf("addr,size\n7,R\n12,W\n9,R");
  EXPECT_EQ(outcome.result, "csv: 7 W12 9");
  EXPECT_THAT(outcome.notes, Not(HasSubstr(",size")));
}

TEST(Detection, InDoubtItRunsTheLikeliestReadingAndNamesBoth) {
  const Outcome processes = outcomeOf(rowsOf("{process} {page}"));
  EXPECT_THAT(processes.result, StartsWith("fields: 7/2 7/3 "));
  EXPECT_THAT(processes.notes, AllOf(HasSubstr("that ran are --fields process,page"),
                                     HasSubstr("use --input-format list")));
  EXPECT_THAT(notesOf("op,offset,size\nR,8192,8192\nW,4096,512", {.column = "offset"}),
              HasSubstr("--fields op,address:dec,size"));
  const Outcome times = outcomeOf(rowsOf("{bit} 0x7f{page:x}000\n2 0x{page:x}"));
  EXPECT_THAT(times.result, StartsWith("fields: 0x7f2 W0x7f3 "));
  EXPECT_THAT(times.notes, HasSubstr("use --input-format dinero"));
  std::string addresses;
  for (int n = 0; n < 300; ++n) addresses += fmt::format("{}\n", n * 7919 % 65536);
  EXPECT_THAT(notesOf(addresses), HasSubstr("--page-size 256"));
}

TEST(Detection, LargeNumbersThatCrowdAreAddressesThoughOneIsNotAligned) {
  for (const std::uint64_t rows : {8, 240}) {
    std::string text;
    for (std::uint64_t row = 0; row < rows; ++row)
      text += fmt::format("{}\n", (750'000 + row % 3 * 5) * 4096 + row * 8 + (row == 5 ? 1 : 0));
    const Outcome outcome = outcomeOf(text);
    EXPECT_THAT(outcome.result, StartsWith("list: 750000 750005 750010 750000 ")) << rows;
    EXPECT_THAT(outcome.notes, HasSubstr("use --input-format list"));
  }
  std::string pages;
  for (int n = 0; n < 300; ++n) pages += fmt::format("{}\n", 1'048'000 + n * n % 200);
  EXPECT_EQ(notesOf(pages), "");
}

TEST(Detection, WritesThatComeAfterTheSampleAreKept) {
  std::string text;
  for (int row = 0; row < 9000; ++row) text += fmt::format("{} {}\n", row * row % 101, row / 8000);
  Progress progress;
  EXPECT_EQ(readTrace(Source::text(text), {}, progress).trace->writeCount(), 1000);
}

TEST(Detection, ARowThatMarksTheEndIsNamed) {
  EXPECT_THAT(notesOf(rowsOf("{process},{page}") + "-1,-1\n"), HasSubstr("use --lines 1..24"));
}

TEST(Detection, AWordInEveryRowIsNeitherThePagesNorATitle) {
  EXPECT_THAT(resultOf(rowsOf("Access: {page} MISS")), StartsWith("fields: 2 3 6 "));
  EXPECT_EQ(resultOf("Access 1\nAccess 2\nAccess 3\n", {.fields = "page:name"}),
            "fields: Access Access Access");
  EXPECT_THAT(resultOf(rowsOf("{n}: 7 {page} 1 2 {page} 3")),
              AllOf(StartsWith("error"), Not(HasSubstr("use --fields"))));
}

TEST(Detection, NumbersAreReadAsNumPyAndSpreadsheetsSaveThem) {
  EXPECT_EQ(resultOf("7.000000000000000000e+00\n1.200000000000000000e+01\n"), "list: 7 12");
  EXPECT_EQ(resultOf("op,page\nW,1.2500e+02\n"), "csv: W125");
  EXPECT_THAT(resultOf("op,page\nR,7\nW,\"101,812\"\n"),
              AllOf(HasSubstr("has commas"), Not(HasSubstr("use --fields"))));
}

TEST(Detection, WhenLostItShowsNumberedFieldsAndFlags) {
  EXPECT_THAT(
      resultOf("TP=512\n4 4 4\n" + rowsOf("m{n},{page},0,{op}")),
      AllOf(StartsWith("error"), HasSubstr("[1] m0  [2] 2  [3] 0  [4] R"),
            HasSubstr("--lines 3.. --fields ignore,page:dec,ignore,op"), Not(HasSubstr("put r:"))));
}

TEST(Detection, ZerosAndOnesAreBinaryPagesOrAddresses) {
  EXPECT_THAT(resultOf(rowsOf("{page:016b}")), StartsWith("fields: 2 3 6 "));
  EXPECT_THAT(resultOf(rowsOf("{page:08b}000010100000")), StartsWith("fields: 0x2 0x3 0x6 "));
}

TEST(Detection, FindsFieldsBehindColonsEqualsSignsAndHashes) {
  EXPECT_THAT(resultOf(rowsOf("{op}:4:{page:x}0a0")), HasSubstr(": 0x2 W0x3 0x6 "));
  EXPECT_THAT(resultOf(rowsOf("# {bit} {page:x}0a0 1")), HasSubstr(": 0x2 W0x3 0x6 "));
  EXPECT_THAT(resultOf(rowsOf("op={op} addr=0x{page:x}000")), HasSubstr(": 0x2 W0x3 0x6 "));
  EXPECT_THAT(resultOf(rowsOf("pid={process} {op} page={page}")), HasSubstr(": 7/2 W7/3 7/6 "));
  EXPECT_THAT(resultOf(rowsOf("P{process}:{page}")), StartsWith("list: P7:2 P7:3 "));
}

TEST(Detection, TheCellsOfAWideTableMayHaveSpaces) {
  EXPECT_THAT(resultOf("1,web one,0,Read,0,9,5\n2,web one,0,Write,4096,9,5\n"),
              EndsWith("web one/0/0x0 Wweb one/0/0x1"));
}

TEST(Detection, ASettingIsNoReferenceInSilence) {
  for (const std::string& text : {"24\n" + rowsOf("0x{page:x}000"), "3\n7 0 1 2 0 3 0 4 2 3\n"s}) {
    EXPECT_THAT(resultOf(text), AllOf(StartsWith("error"), HasSubstr("--lines 2..")));
  }
  const Outcome labelled = outcomeOf("Frames: 4\n" + rowsOf("{op} 0x{page:x}000"));
  EXPECT_THAT(labelled.result, StartsWith("address: 0x2 W0x3 "));
  EXPECT_THAT(labelled.notes, HasSubstr("'Frames: 4'"));
}

TEST(Detection, ACleanListGetsNoNoteHoweverItIsWrapped) {
  for (const int width : {1, 2, 3, 10}) {
    std::string text;
    for (int n = 1; n <= 120; ++n) {
      text += fmt::format("{}{}", n * n * n % 127 % 9, n % width == 0 ? '\n' : ' ');
    }
    EXPECT_EQ(notesOf(text), "") << width;
  }
}

TEST(Lackey, TheProgramsOwnOutputIsSkippedWithANote) {
  const Outcome outcome =
      outcomeOf("==7== Lackey\n L 00001000,4\nHello, world\nName:  S 00002000,4\nI  00003000,2\n");
  EXPECT_EQ(outcome.result, "lackey: 0x1 W0x2 0x3");
  EXPECT_THAT(outcome.notes, HasSubstr("2 lines of the traced program's own output"));
}

TEST(InputGrid, SplitsEveryLineAsTheChosenOnesAre) {
  Progress progress;
  const InputGrid grid =
      inputGridOf(Source::text("0 63 0 0\n# rows\nc 0\nr 14\nw 51\n"), {.lines = {3}}, progress);
  ASSERT_EQ(grid.lines.size(), 5);
  EXPECT_THAT(grid.lines[0].cells, ElementsAre("0", "63 0 0"));
  EXPECT_THAT(grid.lines[1].cells, ElementsAre());
  const Fields fields = grid.withRole({}, 0, FieldRole::op);
  EXPECT_EQ(fieldsText(fields), "op:c=skip,page");
  EXPECT_EQ(fieldsText(grid.withRole(fields, 0, FieldRole::address)), "address");
  EXPECT_EQ(fieldsText(grid.withRole(fields, 0, FieldRole::size)), "size,address");
}

TEST(KnownLayouts, FollowTheRowsOfTheNextFileOfTheShape) {
  Progress progress;
  const auto match = [&](const std::string& text, const KnownLayouts& known) {
    return matchLayout(Source::text(text), known, progress);
  };
  const std::string rows = rowsOf("{op} {page}");
  const KnownLayouts known{
      {match("1\n0 63 0 0\n" + rows, {}).shape, {.fields = "op:W=skip,page", .lines = {3}}}};
  const auto offered = match("2\n0 9 0 0\n10 63 0 0\n" + rows, known).earlier;
  ASSERT_TRUE(offered);
  EXPECT_THAT(flagsText(offered->options),
              AllOf(StartsWith("--lines 4.. "), EndsWith("op:W=skip,page")));
  EXPECT_FALSE(match(rowsOf("{process} {page}"), known).earlier);
}

}  // namespace
}  // namespace clockhand::test
