// A fragment with its styles in place, since word processors drop style sheets on pasting.

#include <fmt/core.h>

#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

namespace clockhand {
namespace {

constexpr std::size_t pageWidth = 80;

std::string cellElement(std::string_view tag, const Cell& cell, Align align) {
  constexpr std::string_view aligns[] = {"left", "center", "right"};
  constexpr std::string_view fills[] = {"", " bgcolor=\"#dcf4e8\"", " bgcolor=\"#fdeadf\""};
  // Excel and LibreOffice would otherwise run =1+1, and take 1-2 for a date.
  constexpr std::string_view asText = R"( style="mso-number-format:'\@'" sdnum="1033;0;@")";

  std::string text = htmlText(cell.text);
  if (cell.tone != Cell::Tone::plain) text = "<b>" + text + "</b>";
  if (cell.pointedAt) text.insert(0, htmlText("→"));
  if (!cell.detail.empty()) text += "&nbsp;<small>" + htmlText(cell.detail) + "</small>";
  return fmt::format("<{0} align=\"{1}\"{2}{3}>{4}</{0}>", tag, aligns[static_cast<int>(align)],
                     fills[static_cast<int>(cell.tone)], cell.numeric ? "" : asText, text);
}

// Filled up to `length` cells.
std::string rowElement(std::string_view tag, const Block& block, std::size_t length,
                       const auto& cellAt) {
  std::string text = "<tr>";
  for (const ColumnLayout& column : block)
    text += cellElement(tag, cellAt(column.index), column.align);
  for (std::size_t count = block.size(); count < length; ++count) text += "<td></td>";
  return text + "</tr>\n";
}

// The blocks share one table: a spreadsheet merges cells to line up tables that differ in width.
std::string tableElement(const Table& table, const std::vector<Block>& blocks) {
  const std::size_t length = blocks.front().size();
  std::string text =
      "<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\" "
      "style=\"border-collapse:collapse\">\n";
  for (const Block& block : blocks) {
    if (&block != &blocks.front())
      text += fmt::format("<tr><td colspan=\"{}\">&nbsp;</td></tr>\n", length);
    text += rowElement("th", block, length,
                       [&](std::size_t index) { return textCell(table.columns[index].title); });
    for (const std::vector<Cell>& row : table.rows) {
      text += rowElement("td", block, length, [&](std::size_t index) { return row[index]; });
    }
  }
  return text + "</table>\n";
}

// A spreadsheet puts a paragraph into a cell, where a word joiner keeps it from being a formula.
std::string paragraph(std::string_view text, std::string_view tag) {
  if (text.empty()) return {};
  return fmt::format("<p><{0}>{1}{2}</{0}></p>\n", tag,
                     spreadsheetText(text) == text ? "" : "&#8288;", htmlText(text));
}

}  // namespace

std::string htmlTable(const Table& table) {
  std::string text = paragraph(table.title, "b") + paragraph(table.caption, "span");
  const std::vector<Block> blocks =
      blocksOf(table, table.shape == Table::Shape::grid ? pageWidth : SIZE_MAX);
  text += tableElement(table, blocks);
  for (const std::string& note : table.notes) text += paragraph(note, "small");
  return table.notes.empty() ? text + "<br>\n" : text;
}

}  // namespace clockhand
