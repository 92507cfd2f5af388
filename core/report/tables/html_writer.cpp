// A fragment with its styles in place, since word processors drop style sheets on pasting.

#include <fmt/format.h>

#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

constexpr std::size_t pageWidth = 80;

std::string cellElement(std::string_view tag, const Cell& cell, Align align) {
  constexpr std::string_view aligns[] = {"left", "center", "right"};
  constexpr std::string_view fills[] = {"", " bgcolor=\"#dcf4e8\"", " bgcolor=\"#fdeadf\""};
  // Marks a cell as text, so that Excel (mso-number-format) and LibreOffice (sdnum) do not convert
  // it. They would otherwise run =1+1, and take 1-2 for a date.
  constexpr std::string_view asText = R"( style="mso-number-format:'\@'" sdnum="1033;0;@")";

  std::string text = htmlText(cell.text);
  if (cell.tone != Cell::Tone::plain) text = "<b>" + text + "</b>";
  if (cell.pointedAt) text.insert(0, htmlText("→"));
  if (!cell.detail.empty()) text += "&nbsp;<small>" + htmlText(cell.detail) + "</small>";
  return fmt::format("<{0} align=\"{1}\"{2}{3}>{4}</{0}>", tag, aligns[static_cast<int>(align)],
                     fills[static_cast<int>(cell.tone)], cell.numeric ? "" : asText, text);
}

// Filled up to `length` cells.
std::string rowElement(std::string_view tag, const ColumnBlock& block, std::size_t length,
                       const auto& cellAt) {
  std::string text = "<tr>";
  for (const ColumnLayout& column : block)
    text += cellElement(tag, cellAt(column.index), column.align);
  for (std::size_t count = block.size(); count < length; ++count) text += "<td></td>";
  return text + "</tr>\n";
}

// The blocks share one table: a spreadsheet merges cells to line up tables that differ in width.
void writeTableElement(const Table& table, const RowSource& rows, const TextSink& sink) {
  const std::vector<ColumnBlock> blocks = blocksOf(table, rows, pageWidth);
  const std::size_t length = blocks.front().size();
  sink(
      "<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\" "
      "style=\"border-collapse:collapse\">\n");
  for (const ColumnBlock& block : blocks) {
    if (&block != &blocks.front())
      sink(fmt::format("<tr><td colspan=\"{}\">&nbsp;</td></tr>\n", length));
    sink(rowElement("th", block, length,
                    [&](std::size_t column) { return textCell(table.columns[column].title); }));
    for (std::size_t index = 0; index < rows.count; ++index) {
      const TableRow& row = rows.at(index);
      sink(rowElement("td", block, length, [&](std::size_t column) { return row[column]; }));
    }
  }
  sink("</table>\n");
}

// A spreadsheet puts a paragraph into a cell, where a word joiner keeps it from being a formula.
std::string paragraph(std::string_view text, std::string_view tag) {
  if (text.empty()) return {};
  return fmt::format("<p><{0}>{1}{2}</{0}></p>\n", tag,
                     spreadsheetText(text) == text ? "" : "&#8288;", htmlText(text));
}

}  // namespace

void writeHtmlTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  sink(paragraph(table.title, "b") + paragraph(table.caption, "span"));
  writeTableElement(table, rows, sink);
  for (const std::string& note : table.notes) sink(paragraph(note, "small"));
  if (table.notes.empty()) sink("<br>\n");
}

}  // namespace clockhand
