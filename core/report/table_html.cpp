// A fragment with its styles in place, since word processors drop style sheets on pasting.

#include <fmt/core.h>

#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

namespace clockhand {
namespace {

constexpr std::size_t pageWidth = 90;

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

std::string tableElement(const Table& table, const Block& block) {
  std::string text =
      "<table border=\"1\" cellspacing=\"0\" cellpadding=\"4\" "
      "style=\"border-collapse:collapse\">\n<tr>";
  for (const ColumnLayout& column : block) {
    text += cellElement("th", textCell(table.columns[column.index].title), column.align);
  }
  for (const std::vector<Cell>& row : table.rows) {
    text += "</tr>\n<tr>";
    for (const ColumnLayout& column : block) {
      text += cellElement("td", row[column.index], column.align);
    }
  }
  return text + "</tr>\n</table>\n";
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
  for (const Block& block : blocks) {
    text += (&block == &blocks.front() ? "" : "<br>\n") + tableElement(table, block);
  }
  for (const std::string& note : table.notes) text += paragraph(note, "small");
  return table.notes.empty() ? text + "<br>\n" : text;
}

}  // namespace clockhand
