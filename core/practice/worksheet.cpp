// The words and tables of worksheets and of their key.

#include "core/practice/worksheet.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/practice/conventions.h"
#include "core/report/frame_table/frame_rows.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "core/report/tables/blocks.h"

namespace clockhand {
namespace {

constexpr std::size_t roomyStepsInARow = 14;  // Each has room for a page, a bit and the hand.
constexpr std::size_t mostStepsInARow = 20;
constexpr std::size_t roomyRowsOnAPage = 32;
constexpr std::size_t mostRowsOnAPage = 44;
constexpr std::string_view blank = "__________";

std::string titleOr(const std::string& title) {
  return title.empty() ? "Page replacement" : title;
}

Table questionOf(const Worksheet& sheet, const std::string& title) {
  const Trace& trace = sheet.runs.front()->trace();
  std::vector<std::string> steps(trace.length());
  for (Position index = 0; index < trace.length(); ++index)
    steps[index] = stepInWords(trace, index);
  return {
      .title = fmt::format("{}: sheet {}", titleOr(title), sheet.number),
      .notes = {
          fmt::format("Name: {0}{0}{0}{0}    Student number: {0}{0}", blank), " ",
          fmt::format("A program uses these pages, in this order: {}.", fmt::join(steps, ", ")),
          fmt::format(
              "Fill in {}. Each column shows the frames after its step. All frames are empty at "
              "the start, and a new page goes into the first empty frame, or else into its "
              "victim's frame. "
              "Under Result write hit or miss. A load into an empty frame is a miss too. Under "
              "Victim "
              "write the page that is evicted.{}",
              sheet.runs.size() == 1 ? "the table" : "each table",
              trace.hasWrites() ? " A write (W) makes its page dirty. Under Written name a dirty "
                                  "page that is written back."
                                : "")}};
}

// What a cell holds besides its page.
std::string marksOf(const TimelinePtr& run) {
  const Picture start = Playhead(run).cache().picture();
  std::vector<std::string> marks;
  if (!start.bitLetter.empty()) marks.emplace_back(start.bitName);
  if (start.dirtyBitMatters) marks.emplace_back("dirty bit");
  if (start.noteStyle == Picture::NoteStyle::number) marks.emplace_back(start.noteName);
  return (marks.empty() ? "" : fmt::format(" Write each page's {} beside it.", listed(marks))) +
         (start.hasRings() ? " Show the hand with an arrow." : "");
}

// The rows of all of a sheet's tables, if each is broken into this many blocks.
std::size_t rowsOn(const Worksheet& sheet, std::size_t blocks) {
  std::size_t rows = 0;
  for (const TimelinePtr& run : sheet.runs)
    rows += blocks * (frameTable(run, {.blank = true}).rows.size() + 1);
  return rows;
}

std::size_t blocksOn(const Worksheet& sheet) {
  const std::size_t length = sheet.runs.front()->length();
  const std::size_t roomy = (length + roomyStepsInARow - 1) / roomyStepsInARow;
  return rowsOn(sheet, roomy) <= roomyRowsOnAPage
             ? roomy
             : (length + mostStepsInARow - 1) / mostStepsInARow;
}

Table blankTableOf(const TimelinePtr& run, std::size_t blocks) {
  Table table =
      frameTable(run, {.blank = true, .blockColumns = (run->length() + blocks - 1) / blocks});
  table.caption = conventionsOf(run) + marksOf(run);
  table.notes = {fmt::format("Misses: {0}    Hits: {0}    Hit ratio: {0}", blank)};
  return table;
}

// "4 hit", "4 miss", or for a miss that evicts page 1, "1→4".
Cell keyCell(const StepWalker& walker) {
  const StepRecord& record = walker.current();
  const bool hit = record.outcome.has(Outcome::hit);
  const std::string detail = hit ? "hit" : record.evicted.empty() ? "miss" : "";
  const std::string text = (record.evicted.empty() ? "" : walker.names(record.evicted, ",") + "→") +
                           walker.name(record.step.page());
  return {.text = text,
          .data = detail.empty() ? text : text + " " + detail,
          .detail = detail,
          .tone = hit ? Cell::Tone::hit : Cell::Tone::plain};
}

TableRow keyRow(std::uint64_t number, const TimelinePtr& run) {
  const FrameTableOptions options;
  StepWalker walker(run, options);
  FrameRows rows(walker);
  TableRow row{textCell(std::to_string(number)), policyCell(run->spec()),
               numberCell(run->totals().misses()), numberCell(run->totals().hits),
               ratioCell(run->totals().hits, run->length())};
  std::vector<Cell> column;
  while (walker.remaining() > 0) {
    column = rows.nextCells();
    row.push_back(keyCell(walker));
  }
  std::vector<std::string> frames;
  for (const Cell& cell :
       std::span(column).subspan(run->spec().ways() ? 2 : 1, walker.shownFrames())) {
    // MIN's notes say only that no page is used again.
    if (!cell.text.empty())
      frames.push_back(run->spec().info().needsFuture ? cell.text : shownText(cell));
  }
  row.push_back(textCell(fmt::format("{}", fmt::join(frames, ", "))));
  return row;
}

std::string latexPart(const Table& part) {
  std::string text = fmt::format("{{{}\\bfseries {}\\par}}\n",
                                 part.columns.empty() ? "\\large" : "", latexText(part.title));
  if (!part.caption.empty()) text += latexText(part.caption) + "\\par\n";
  for (const ColumnBlock& block :
       part.columns.empty() ? std::vector<ColumnBlock>() : blocksOf(part, rowsOf(part), SIZE_MAX)) {
    text += fmt::format(
        "\\begin{{tabular}}{{|p{{2.4cm}}|*{{{}}}{{>{{\\centering\\arraybackslash}}p{{\\dimexpr("
        "\\linewidth-2.6cm)/{}-5pt}}|}}}}\\hline\n",
        block.size() - 1, part.blockColumns);
    const auto addRow = [&](const auto& textOf) {
      text += fmt::format("{} \\\\\\hline\n",
                          fmt::join(transformed(block,
                                                [&](const ColumnLayout& column) {
                                                  return latexText(textOf(column.index));
                                                }),
                                    " & "));
    };
    addRow([&](std::size_t index) { return part.columns[index].title; });
    for (const TableRow& row : part.rows)
      addRow([&](std::size_t index) { return shownText(row[index]); });
    text += "\\end{tabular}\\par\n";
  }
  for (const std::string& note : part.notes) {
    std::string line = latexText(note);
    replaceAll(line, latexText(blank), "\\rule{1.8cm}{0.4pt}");
    text += (note == part.notes.front() ? "\\medskip " : "") + line + "\\par\n";
  }
  return text + "\\bigskip\n";
}

std::string latexDocument(std::string_view body, const Paper& paper) {
  return fmt::format(
      "\\documentclass[{}paper]{{article}}\n\\usepackage[margin=15mm]{{geometry}}\n\\usepackage{{"
      "array,graphicx}}\n"
      "\\pagestyle{{empty}}\\setlength{{\\parindent}}{{0pt}}\n{}\\begin{{document}}\n{}\\end{{"
      "document}}\n",
      paper.name, body.find(latexLetter) == body.npos ? "" : latexLetterMacro, body);
}

}  // namespace

bool fitsOnAPage(const Worksheet& sheet) {
  return rowsOn(sheet, blocksOn(sheet)) <= mostRowsOnAPage;
}

std::vector<Table> partsOf(const Worksheet& sheet, const std::string& title) {
  std::vector<Table> parts{questionOf(sheet, title)};
  const std::size_t blocks = blocksOn(sheet);
  for (const TimelinePtr& run : sheet.runs) parts.push_back(blankTableOf(run, blocks));
  return parts;
}

Table answerKeyOf(std::span<const Worksheet> sheets, const std::string& title) {
  const Timeline& first = *sheets.front().runs.front();
  Table key{.title = titleOr(title) + ": answer key",
            .caption =
                fmt::format("Each step shows its page and its result. 1→4 is a miss on page 4 "
                            "that evicts page 1. "
                            "The last column has the frames at the end{}. A sheet's number opens "
                            "it on Clockhand's Practice page.",
                            std::ranges::any_of(sheets.front().runs,
                                                [](const TimelinePtr& run) {
                                                  return Playhead(run).cache().picture().hasRings();
                                                })
                                ? ", with an arrow for the hand"
                                : ""),
            .columns = {{"sheet", "Sheet"},
                        {"policy", "Policy"},
                        {"misses", "Misses"},
                        {"hits", "Hits"},
                        {"hit_ratio", "Hit ratio"}},
            .labelColumns = 2};
  for (Position step = 1; step <= first.length(); ++step)
    key.columns.push_back({std::to_string(step), std::to_string(step)});
  key.columns.push_back({"frames", "At the end"});
  for (const Worksheet& sheet : sheets) {
    for (const TimelinePtr& run : sheet.runs) key.rows.push_back(keyRow(sheet.number, run));
  }
  for (const TimelinePtr& run : sheets.front().runs) {
    if (run->spec().info().needsFuture)
      key.caption += fmt::format(" Under {}, any page that is not used again is a right victim.",
                                 run->spec().title());
  }
  return key;
}

std::string worksheetsAsLatex(std::span<const Worksheet> sheets, const std::string& title,
                              const Paper& paper) {
  std::string body =
      "% A sheet that is too tall for its page is shrunk.\n"
      "\\newenvironment{sheet}{\\begin{lrbox}{0}\\begin{minipage}[b]{\\textwidth}\\setlength{"
      "\\parskip}{3pt}}\n"
      "  "
      "{\\end{minipage}\\end{lrbox}\\ifdim\\ht0>0.99\\textheight\\resizebox{!}{0.99\\textheight}{"
      "\\usebox0}\\else\\usebox0\\fi\\newpage}\n"
      "\\setlength{\\tabcolsep}{2pt}\n";
  const auto rows = static_cast<double>(rowsOn(sheets.front(), blocksOn(sheets.front())) +
                                        2 * sheets.front().runs.size());
  body +=
      fmt::format("\\renewcommand{{\\arraystretch}}{{{:.1f}}}\n", std::clamp(44 / rows, 1.0, 3.5));
  for (const Worksheet& sheet : sheets) {
    body += "\n\\begin{sheet}\n";
    for (const Table& part : partsOf(sheet, title)) body += latexPart(part);
    body += "\\end{sheet}\n";
  }
  return latexDocument(body, paper);
}

std::string answerKeyAsLatex(const Table& key, const Paper& paper) {
  constexpr std::size_t mostColumns = 22;
  Table wide = key;
  wide.blockColumns = mostColumns;
  return latexDocument(tableText(wide, TableFormat::latex), paper);
}

}  // namespace clockhand
