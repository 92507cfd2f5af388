// A fragment for \input that needs no package. A long one breaks across pages.

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

// The characters that fit across an article's text in each size of type.
constexpr std::size_t roomyWidth = 64;  // Leaves room for wide gaps too.
constexpr std::size_t smallWidth = 80;
constexpr std::size_t footnoteWidth = 90;
constexpr std::size_t columnWidth = 54;  // Of a two-column page.
// A tabular cannot break, so none gets more rows than fit on a page.
constexpr std::size_t rowsOnAPage = 32;

constexpr std::string_view fitMacro =
    "% Shrinks a table that is wider than the line. It does so best with the package graphicx.\n"
    "\\providecommand{\\clockhandfit}[1]{\\sbox0{#1}\\ifdim\\wd0>"
    "\\linewidth\\ifdefined\\resizebox\n"
    "  \\sbox0{\\resizebox{\\linewidth}{!}{#1}}\\else\\sbox0{\\tiny\\tabcolsep=1pt#1}\\fi\\fi\n"
    "  \\hbox to\\linewidth{\\hss\\box0\\hss}}\n";

// A long title takes two lines, parted at the space or hyphen nearest to its middle.
std::pair<std::string_view, std::string_view> linesOf(std::string_view title) {
  constexpr std::size_t longestUnparted = 8;
  std::size_t best = 0;
  const auto longer = [&](std::size_t cut) { return std::max(cut, title.size() - cut); };
  for (std::size_t cut = 1; cut < title.size() && title.size() > longestUnparted; ++cut) {
    if ((title[cut - 1] == ' ' || title[cut - 1] == '-') && longer(cut) < longer(best)) best = cut;
  }
  return {trimmed(title.substr(0, best)), title.substr(best)};
}

std::size_t titleWidth(std::string_view title) {
  const auto [upper, lower] = linesOf(title);
  return std::max(displayWidth(upper), displayWidth(lower));
}

std::string cellText(const Cell& cell) {
  std::string text = latexText(cell.text);
  if (cell.tone != Cell::Tone::plain) text = fmt::format("\\textbf{{{}}}", text);
  if (cell.pointedAt) text.insert(0, latexText("→"));
  if (!cell.detail.empty()) text += fmt::format("\\,{{\\tiny {}}}", latexText(cell.detail));
  return text;
}

std::string line(const ColumnBlock& block, const auto& textOf) {
  std::string text;
  for (const ColumnLayout& column : block) {
    text += (&column == &block.front() ? "" : " & ") + textOf(column.index);
  }
  return text + " \\\\\n";
}

// With as many rows from `first` on as fit on a page.
std::string tabular(const Table& table, const ColumnBlock& block, const RowSource& rows,
                    std::size_t first) {
  const bool grid = table.shape == Table::Shape::grid;
  std::string columns = grid ? "|" : "";
  for (const ColumnLayout& column : block) {
    columns += "lcr"[static_cast<int>(column.align)];
    if (grid) columns += '|';
  }
  std::string text = fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n", columns);
  const auto title = [&](std::size_t index) { return linesOf(table.columns[index].title); };
  if (std::ranges::any_of(block,
                          [&](const auto& each) { return !title(each.index).first.empty(); })) {
    text += line(block, [&](std::size_t index) { return latexText(title(index).first); });
  }
  text += line(block, [&](std::size_t index) { return latexText(title(index).second); });
  text += "\\hline\n";
  const std::size_t end = std::min(rows.count, first + rowsOnAPage);
  for (std::size_t at = first; at < end; ++at) {
    const TableRow& row = rows.at(at);
    text += line(block, [&](std::size_t index) { return cellText(row[index]); });
    if (grid || at + 1 == end) text += "\\hline\n";
  }
  return text + "\\end{tabular}";
}

bool needsLetterMacro(const Table& table, const RowSource& rows) {
  const auto needs = [](const std::string& text) {
    const bool plain =
        std::ranges::all_of(text, [](char byte) { return byte >= ' ' && byte <= '~'; });
    return !plain && latexText(text).find(latexLetter) != std::string::npos;
  };
  for (std::size_t index = 0; index < rows.count; ++index) {
    for (const Cell& cell : rows.at(index)) {
      if (needs(cell.text) || needs(cell.detail)) return true;
    }
  }
  return needs(table.title) || needs(table.caption) || std::ranges::any_of(table.notes, needs) ||
         std::ranges::any_of(table.columns, needs, &Column::title);
}

}  // namespace

void writeLatexTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  const std::vector<ColumnBlock> blocks =
      table.narrow ? blocksOf(table, rows, columnWidth, columnWidth, titleWidth)
                   : blocksOf(table, rows, smallWidth, footnoteWidth, titleWidth);
  if (needsLetterMacro(table, rows)) sink(latexLetterMacro);
  sink(fitMacro);
  const std::size_t width = widthOf(std::ranges::max(blocks, {}, widthOf));
  // A float cannot break across pages.
  const bool floats =
      table.label && blocks.size() * (rows.count + 2) + table.notes.size() <= rowsOnAPage;

  std::string text =
      floats ? "\\begin{table}[htbp]\\centering\n" : "\\begin{center}\\interlinepenalty=10000\n";
  if (table.label) {
    if (!floats) text += "\\expandafter\\def\\csname @captype\\endcsname{table}\n";
    text += latexCaption(table.title, table.caption, *table.label);
  } else {
    if (!table.title.empty())
      text += fmt::format("\\textbf{{{}}}\\par\\nopagebreak\n", latexText(table.title));
    if (!table.caption.empty())
      text += fmt::format("{{\\small {}\\par}}\\nopagebreak\n", latexText(table.caption));
  }
  text += width <= smallWidth && !table.narrow ? "\\small" : "\\footnotesize";
  text +=
      fmt::format("\\setlength{{\\tabcolsep}}{{{}pt}}\\renewcommand{{\\arraystretch}}{{1.15}}\n",
                  width <= (table.narrow ? columnWidth * 3 / 4 : roomyWidth) ? 6 : 3);
  sink(text);
  for (const ColumnBlock& block : blocks) {
    for (std::size_t first = 0; first == 0 || first < rows.count; first += rowsOnAPage) {
      sink("\\par\\medskip\\clockhandfit{%\n" + tabular(table, block, rows, first) + "}\n");
    }
  }
  if (!table.notes.empty()) sink("\\par\\medskip\\footnotesize\\raggedright\n");
  for (const std::string& note : table.notes) sink(latexText(note) + "\\par\n");
  sink(floats ? "\\end{table}\n" : "\\end{center}\n");
}

}  // namespace clockhand
