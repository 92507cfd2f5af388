#include "core/report/tables/table.h"

#include <algorithm>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/frame_table/frame_table.h"
#include "core/report/results.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "core/system/files.h"
#include "tests/support/every_policy.h"
#include "tests/support/process.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::timelineOf;
using test::traceOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;
using testing::ThrowsMessage;

Table awkwardTable() {
  return {.title = "a<b & <img src=x>",
          .caption = "- 100%_\\",
          .columns = {{"name", "Name"}, {"count", "Count"}, {"share", "Share"}},
          .rows = {{textCell("a|b"), numberCell(1200), ratioCell(2, 7)},
                   {textCell("=1+1"), decimalCell("-0.5"), {}}},
          .notes = {"1. A note."}};
}

// A row's cells joined by '|'.
std::string rowOf(const Table& table, std::size_t row) {
  std::string text;
  for (const Cell& cell : table.rows.at(row)) text += shownText(cell) + "|";
  return text;
}

std::string written(const TimelinePtr& timeline, const FrameTableOptions& options,
                    TableFormat format) {
  std::string text;
  Progress progress;
  writeFrameTable(
      {&timeline, 1}, options, format, [&](std::string_view piece) { text += piece; }, progress);
  return text;
}

TEST(Table, AsPlainText) {
  EXPECT_EQ(tableText(awkwardTable(), TableFormat::text), R"(a<b & <img src=x>
- 100%_\

Name  Count   Share
----  -----  ------
a|b    1200  28.57%
=1+1   -0.5

1. A note.
)");
}

TEST(Table, AsCsvAndForTheClipboardFormulasStayTextAndNumbersStayNumbers) {
  EXPECT_EQ(tableText(awkwardTable(), TableFormat::csv),
            "name,count,share\na|b,1200,0.285714\n'=1+1,-0.5,\n");
  EXPECT_EQ(tabSeparated(awkwardTable()), "Name\tCount\tShare\na|b\t1200\t28.57%\n'=1+1\t-0.5\t\n");
  for (const std::string formula : {"+A1", "-1+1", "@SUM(A1)", " =1", "\tx", "＝1"}) {
    EXPECT_EQ(spreadsheetText(formula), "'" + formula);
  }
  EXPECT_EQ(spreadsheetText("-5"), "-5");
  EXPECT_EQ(csvField("a,\"b\""), R"("a,""b""")");
  EXPECT_EQ(csvField("x;=1"), "\"x;=1\"");
}

TEST(Table, AsJson) {
  EXPECT_EQ(tableText(awkwardTable(), TableFormat::json), R"({
  "title": "a<b & <img src=x>",
  "caption": "- 100%_\\",
  "notes": ["1. A note."],
  "rows": [
    {"name": "a|b", "count": 1200, "share": 0.285714},
    {"name": "=1+1", "count": -0.5, "share": null}
  ]
}
)");
  EXPECT_EQ(jsonString("\"\x1a\n\xff"), "\"\\\"\\u001a\\n\uFFFD\"");
}

TEST(Table, AsMarkdown) {
  EXPECT_EQ(tableText(awkwardTable(), TableFormat::markdown), R"(**a&lt;b &amp; &lt;img src=x&gt;**

\- 100%\_\\

| Name | Count |  Share |
| :--- | ----: | -----: |
| a\|b |  1200 | 28.57% |
| =1+1 |  -0.5 |        |

1\. A note.
)");
}

TEST(Table, AsLatex) {
  const std::string text = tableText(awkwardTable(), TableFormat::latex);
  EXPECT_THAT(text, HasSubstr(R"(\textbf{a\textless{}b \& \textless{}img src=x\textgreater{}})"));
  EXPECT_THAT(text, HasSubstr(R"(100\%\_\textbackslash{})"));
  EXPECT_THAT(text, HasSubstr(R"(\begin{tabular}{lrr}
\hline
Name & Count & Share \\
\hline
a\textbar{}b & 1200 & 28.57\% \\
)"));
  EXPECT_EQ(latexText("[a--b]*é"), "{[}a-{}-b]{*}é");
  EXPECT_THAT(text, Not(HasSubstr("clockhandletter")));
  const std::string foreign = tableText({.title = "页"}, TableFormat::latex);
  EXPECT_THAT(foreign, StartsWith(std::string(latexLetterMacro)));
  EXPECT_THAT(foreign, HasSubstr("\\clockhandletter{页}{9875}"));
}

TEST(Table, HoldsOnlyTheWordsThatWereAskedFor) {
  Table table = awkwardTable();
  table.facts = {"A fact."};
  const auto latex = [&](const Captioning& words) {
    return tableText(words.appliedTo(table), TableFormat::latex);
  };
  EXPECT_THAT(latex({}), testing::AllOf(HasSubstr("img src"), Not(HasSubstr("A fact.")),
                                        Not(HasSubstr("\\caption"))));
  EXPECT_THAT(latex({.caption = "", .facts = true}),
              testing::AllOf(Not(HasSubstr("img src")), HasSubstr("A fact.")));
  EXPECT_THAT(latex({.caption = "50% off", .label = "tab:a_b"}),
              HasSubstr("\\begin{table}[htbp]\\centering\n\\caption{50\\% off}\\label{tab:a_b}\n"));
  EXPECT_THROW(latex({.label = "a}\\input{b"}), UsageError);
  table.rows.resize(60, table.rows.front());
  EXPECT_THAT(latex({.label = "long"}),
              testing::AllOf(HasSubstr("\\label{long}"), Not(HasSubstr("\\begin{table}"))));
}

TEST(Table, AsAWorkbookStoresTextAsTextAndNumbersAsNumbers) {
  const Table table{.columns = {{"a", "A"}},
                    .rows = {{textCell("1/7")},
                             {textCell("页<")},
                             {ratioCell(2, 7)},
                             {numberCell(12)},
                             {numberCell(UINT64_MAX)}}};
  const std::string bytes = tableText(table, TableFormat::workbook);
  for (const char* cell : {">1/7</t>", ">&#39029;&lt;</t>", "<v>28.57E-2</v>", "<v>12</v>",
                           ">18446744073709551615</t>"})
    EXPECT_THAT(bytes, HasSubstr(cell));
}

TEST(Table, AsHtmlMarksTextAsText) {
  Table table = awkwardTable();
  table.caption = "=2+2";
  const std::string text = tableText(table, TableFormat::html);
  EXPECT_THAT(text, HasSubstr("<b>a&lt;b &amp; &lt;img src=x&gt;</b>"));
  EXPECT_THAT(text, HasSubstr("&#8288;=2+2"));
  EXPECT_THAT(text, HasSubstr(R"(sdnum="1033;0;@">=1+1</td><td align="right">-0.5</td>)"));
}

TEST(Table, ControlCharactersAreVisibleAndWideLettersLineUp) {
  EXPECT_EQ(printable("a\x1b[2J\n\xff"), "a␛[2J␊\uFFFD");
  const Table table{.columns = {{"a", "A"}, {"b", "B"}},
                    .rows = {{textCell("页面"), textCell("x")}}};
  EXPECT_EQ(tableText(table, TableFormat::text), "A     B\n----  -\n页面  x\n");
}

TEST(Results, TheColumnsFollowTheTracesAndThePolicies) {
  const Counters counters{.references = 20, .hits = 5, .coldMisses = 6, .level1Hits = 2};
  std::vector<Result> results{{"a", parsePolicy("clock:load-bit=0"), 3, counters}};
  EXPECT_EQ(tableText(resultsTable(results).whole(), TableFormat::csv),
            "policy,frames,references,hits,misses,hit_ratio,cold_misses,evictions,write_backs\n"
            "clock:load-bit=0,3,20,5,15,0.250000,6,0,0\n");
  results.push_back({"b", parsePolicy("two-level-mru"), 4, counters});
  EXPECT_EQ(tableText(resultsTable(results).whole(), TableFormat::csv),
            "trace,policy,frames,references,hits,misses,hit_ratio,cold_misses,evictions,"
            "write_backs,l1_hits,l2_hits,l1_hit_ratio,l2_hit_ratio\n"
            "a,clock:load-bit=0,3,20,5,15,0.250000,6,0,0,,,,\n"
            "b,two-level-mru,4,20,5,15,0.250000,6,0,0,2,3,0.100000,0.166667\n");
  EXPECT_EQ(tableText(hitRatioTable(results).whole(), TableFormat::csv),
            "trace,frames,clock:load-bit=0,two-level-mru\na,3,0.250000,\nb,4,,0.250000\n");
}

TEST(FrameTable, ShowsTheWorkedExample) {
  const Table table = frameTable(timelineOf(traceOf("1 3 2 4 3 2 1"), "clock", 3));
  EXPECT_EQ(table.title, "Clock, 3 frames");
  ASSERT_EQ(table.rows.size(), 6U);
  EXPECT_EQ(rowOf(table, 0), "Page|1|3|2|4|3|2|1|");
  EXPECT_EQ(rowOf(table, 1), "Frame 1|1 R1|1 R1|→1 R1|4 R1|4 R1|4 R1|4 R0|");
  EXPECT_EQ(rowOf(table, 2), "Frame 2|→|3 R1|3 R1|→3 R0|→3 R1|→3 R1|1 R1|");
  EXPECT_EQ(rowOf(table, 3), "Frame 3||→|2 R1|2 R0|2 R0|2 R1|→2 R0|");
  EXPECT_EQ(rowOf(table, 4), "Result|miss|miss|miss|miss|hit|hit|miss|");
  EXPECT_EQ(rowOf(table, 5), "Victim||||1|||3|");
  EXPECT_EQ(table.rows[2][5].tone, Cell::Tone::hit);
  EXPECT_EQ(table.rows[2][7].tone, Cell::Tone::miss);
  EXPECT_EQ(table.notes.front(), "2 hits, 5 misses; hit ratio 28.57%.");
}

TEST(FrameTable, ShowsThePreloadWritesAndWriteBacks) {
  const auto trace = withPreload(traceOf("W3 4 sync flush"), traceOf("1 W2"));
  const Table table = frameTable(timelineOf(trace, "fifo", 2));
  EXPECT_EQ(table.caption, "2 references to 2 pages, after preloading 1 W2");
  EXPECT_EQ(rowOf(table, 0), "Page||3 W|4|sync|flush|");
  EXPECT_EQ(rowOf(table, 1), "Frame 1|1|3 D|3 D|3||");
  EXPECT_EQ(rowOf(table, 2), "Frame 2|2 D|2 D|4|4||");
  EXPECT_EQ(rowOf(table, 5), "Written|||2|3||");
}

TEST(FrameTable, ABlankOneGivesTheStartAndNoAnswerInAnyFormat) {
  const auto timeline = timelineOf(traceOf("1 2 3 1"), "lru", 2);
  const FrameTableOptions options{.begin = 2, .blank = true, .explain = true};
  EXPECT_EQ(written(timeline, options, TableFormat::csv),
            "step,start,3,4\nPage,,3,1\nFrame 1,1,,\nFrame 2,2,,\nResult,,,\nVictim,,,\n");
  for (const TableFormatInfo& info : tableFormats()) {
    EXPECT_THAT(written(timeline, options, info.format), Not(HasSubstr("miss"))) << info.name;
  }
}

TEST(FrameTable, FollowsTheListsOnRequest) {
  const Table table =
      frameTable(timelineOf(traceOf("a b c a"), "two-level-mru:l1=1", 3), {.byList = true});
  EXPECT_EQ(rowOf(table, 1), "Level 1: 1 (top)|a|b|c|a|");
  EXPECT_EQ(rowOf(table, 4), "Level 2: 3|||a|b|");
  EXPECT_EQ(rowOf(table, 5), "Result|miss|miss|miss|hit L2|");
}

TEST(FrameTable, LeavesOutTheFramesOfAHugeCacheThatStayEmpty) {
  const Table table = frameTable(timelineOf(traceOf("1 2 1"), "clock", 16'777'216));
  EXPECT_EQ(table.rows.size(), 5U);
  EXPECT_EQ(table.notes.back(), "The frames after frame 2 stay empty.");
}

TEST(FrameTable, ALongOneWrapsIntoBlocksThatHoldEveryStepOnce) {
  const auto timeline = timelineOf(test::randomTrace(3, 205, 9), "clock", 3);
  for (const std::size_t wrap : {0, 7}) {
    const std::string text =
        written(timeline, {.begin = 4, .blockColumns = wrap}, TableFormat::text);
    std::uint64_t next = 5;
    for (const std::string_view line : split(text, '\n')) {
      EXPECT_LE(displayWidth(line), 80U) << line;
      if (!line.starts_with("Step ")) continue;
      EXPECT_TRUE(wrap == 0 || (next - 5) % wrap == 0) << line;
      for (const std::string_view word : split(line, ' ')) {
        if (parseUnsigned(word)) {
          EXPECT_EQ(parseUnsigned(word), next++);
        }
      }
    }
    EXPECT_EQ(next, timeline->length() + 1);
  }
}

TEST(FrameTable, InHtmlItsBlocksShareOneTableWithRowsOfOneLength) {
  const Table table = frameTable(timelineOf(traceOf("1 2 3"), "lru", 1), {.blockColumns = 2});
  const std::string html = tableText(table, TableFormat::html);
  EXPECT_EQ(html.find("<table"), html.rfind("<table"));
  EXPECT_THAT(html, HasSubstr(">1</th><th "));
  EXPECT_THAT(html, HasSubstr(">3</th><td></td></tr>"));
}

TEST(FrameTable, IsWrittenAsItGoesAndCanBeCancelled) {
  const auto timeline = timelineOf(test::randomTrace(1, 50'000, 9), "fifo", 3);
  EXPECT_THAT([&] { frameTable(timeline); }, ThrowsMessage<UsageError>(HasSubstr("fewer steps")));
  for (const TableFormatInfo& info : tableFormats()) {
    if (!info.isText()) continue;
    Progress progress;
    const auto cancel = [&](std::string_view) { progress.cancel(); };
    EXPECT_THROW(writeFrameTable({&timeline, 1}, {}, info.format, cancel, progress), Cancelled);
    EXPECT_LT(progress.fraction(), 0.2) << info.name;
  }
}

class EveryFrameTable : public test::PolicyTest {};

TEST_P(EveryFrameTable, AgreesWithTheCountersInEveryForm) {
  forRandomRuns(1, [&](const TracePtr& trace, std::uint32_t frames) {
    const auto timeline = timelineOf(trace, GetParam(), frames);
    const Position end = std::min<Position>(trace->length(), 30);
    const auto hits = static_cast<std::ptrdiff_t>(timeline->tallyAt(end).hits);
    for (const bool byList : {false, true}) {
      const Table table = frameTable(timeline, {.end = end, .byList = byList});
      const auto results =
          std::ranges::find(table.rows, "Result", [](const auto& row) { return row[0].text; });
      ASSERT_NE(results, table.rows.end());
      EXPECT_EQ(std::ranges::count(*results, "hit", &Cell::text), hits);
      for (const auto& row : table.rows) EXPECT_EQ(row.size(), table.columns.size());
    }
    const std::string json = written(timeline, {.end = end, .explain = true}, TableFormat::json);
    EXPECT_EQ(std::ranges::count_if(split(json, '\n'),
                                    [](std::string_view line) {
                                      return line.find("\"hit\": true") != std::string_view::npos;
                                    }),
              hits);
  });
}

INSTANTIATE_TEST_SUITE_P(Policies, EveryFrameTable, testing::ValuesIn(test::everyPolicy()),
                         test::policyTestName);

TEST(Files, AFailedWriteChangesNothing) {
  const test::ScratchFolder folder;
  const std::string path = folder.write("old.csv", "old");
  const auto failHalfWay = [](const TextSink& sink) {
    sink("new");
    throw Cancelled();
  };
  EXPECT_THROW(streamToFile(path, failHalfWay), Cancelled);
  EXPECT_EQ(folder.read("old.csv"), "old");
  const std::vector<std::filesystem::path> files(std::filesystem::directory_iterator(folder.path()),
                                                 {});
  EXPECT_THAT(files, ElementsAre(path));
  EXPECT_THAT([] { writeFile("/dev/full", "x"); },
              ThrowsMessage<Error>(HasSubstr("/dev/full: No space")));
}

TEST(Files, ADanglingLinkIsFollowedAndALoopIsRefused) {
  namespace fs = std::filesystem;
  const test::ScratchFolder folder;
  fs::create_symlink("second", folder.path("first"));
  fs::create_symlink("real", folder.path("second"));
  writeFile(folder.path("first"), "new");
  EXPECT_EQ(folder.read("real"), "new");
  EXPECT_TRUE(fs::is_symlink(folder.path("first")) && fs::is_symlink(folder.path("second")));

  fs::create_symlink("loop", folder.path("loop"));
  EXPECT_THROW(writeFile(folder.path("loop"), "new"), Error);
  EXPECT_TRUE(fs::is_symlink(folder.path("loop")));
}

TEST(Files, ReplacingKeepsALinkAndThePermissions) {
  namespace fs = std::filesystem;
  const test::ScratchFolder folder;
  const auto ownerOnly = fs::perms::owner_read | fs::perms::owner_write;
  fs::permissions(folder.write("real", "old"), ownerOnly);
  fs::create_symlink("real", folder.path("link"));
  writeFile(folder.path("link"), "new");
  EXPECT_EQ(folder.read("real"), "new");
  EXPECT_EQ(fs::status(folder.path("real")).permissions(), ownerOnly);
}

}  // namespace
}  // namespace clockhand
