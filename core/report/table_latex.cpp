// A fragment for \input that needs no package. It is no float, so a long one breaks across pages.

#include <algorithm>

#include <fmt/core.h>

#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

namespace clockhand {
namespace {

// The characters that fit across an article's page in each size of type.
constexpr std::size_t smallWidth = 84;
constexpr std::size_t footnoteWidth = 96;
constexpr std::size_t scriptWidth = 112;
// A tabular cannot break, so none gets more rows than fit on a page.
constexpr std::size_t rowsOnAPage = 40;

std::string cellText(const Cell& cell) {
  std::string text = latexText(cell.text);
  if (cell.tone != Cell::Tone::plain) text = fmt::format("\\textbf{{{}}}", text);
  if (cell.pointedAt) text.insert(0, latexText("→"));
  if (!cell.detail.empty()) text += fmt::format("\\,{{\\tiny {}}}", latexText(cell.detail));
  return text;
}

std::string line(const Block& block, const auto& textOf) {
  std::string text;
  for (const ColumnLayout& column : block) {
    text += (&column == &block.front() ? "" : " & ") + textOf(column.index);
  }
  return text + " \\\\\n";
}

std::string tabular(const Table& table, const Block& block,
                    std::span<const std::vector<Cell>> rows) {
  const bool grid = table.shape == Table::Shape::grid;
  std::string columns = grid ? "|" : "";
  for (const ColumnLayout& column : block) {
    columns += "lcr"[static_cast<int>(column.align)];
    if (grid) columns += '|';
  }
  std::string text = fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n", columns);
  text += line(block, [&](std::size_t index) { return latexText(table.columns[index].title); });
  text += "\\hline\n";
  for (const std::vector<Cell>& row : rows) {
    text += line(block, [&](std::size_t index) { return cellText(row[index]); });
    if (grid || &row == &rows.back()) text += "\\hline\n";
  }
  return text + "\\end{tabular}\n";
}

}  // namespace

std::string latexTable(const Table& table) {
  const std::vector<Block> blocks =
      blocksOf(table, table.shape == Table::Shape::grid ? smallWidth : scriptWidth);
  const std::size_t width = widthOf(std::ranges::max(blocks, {}, widthOf));

  std::string text = "\\begin{center}\n";
  if (!table.title.empty()) {
    text += fmt::format("\\textbf{{{}}}\\par\\nopagebreak\n", latexText(table.title));
  }
  if (!table.caption.empty()) {
    text += fmt::format("{{\\small {}\\par}}\\nopagebreak\n", latexText(table.caption));
  }
  text += width <= smallWidth      ? "\\small"
          : width <= footnoteWidth ? "\\footnotesize"
                                   : "\\scriptsize";
  text += "\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.15}\n";
  for (const Block& block : blocks) {
    std::span<const std::vector<Cell>> rest = table.rows;
    do {
      const std::size_t count = std::min(rest.size(), rowsOnAPage);
      text += "\\par\\medskip\n" + tabular(table, block, rest.first(count));
      rest = rest.subspan(count);
    } while (!rest.empty());
  }
  if (!table.notes.empty()) text += "\\par\\medskip\\footnotesize\\raggedright\n";
  for (const std::string& note : table.notes) text += latexText(note) + "\\par\n";
  text += "\\end{center}\n";

  if (text.find(latexLetter) != std::string::npos) text.insert(0, latexLetterMacro);
  return text;
}

}  // namespace clockhand
