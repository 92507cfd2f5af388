// Tables that line up in a fixed-width font: plain text and Markdown.

#include <algorithm>

#include "core/base/text.h"
#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

namespace clockhand {
namespace {

constexpr std::size_t terminalWidth = 80;
constexpr std::size_t markdownWidth = 100;

// A list keeps each record on one line, for the sake of grep and sort.
std::vector<Block> blocksWithin(const Table& table, std::size_t width) {
  return blocksOf(table, table.shape == Table::Shape::grid ? width : SIZE_MAX);
}

std::string padded(const std::string& text, std::size_t width, bool toRight) {
  const std::string spaces(width - std::min(width, displayWidth(text)), ' ');
  return toRight ? spaces + text : text + spaces;
}

std::string plainLine(const Block& block, const auto& textOf) {
  std::string line;
  for (const ColumnLayout& column : block) {
    line += padded(textOf(column), column.width, column.align != Align::left) + "  ";
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

std::string plainBlock(const Table& table, const Block& block) {
  std::string text = plainLine(
      block, [&](const ColumnLayout& each) { return printable(table.columns[each.index].title); });
  text += plainLine(block, [](const ColumnLayout& each) { return std::string(each.width, '-'); });
  for (const std::vector<Cell>& row : table.rows) {
    text += plainLine(block, [&](const ColumnLayout& each) { return shownText(row[each.index]); });
  }
  return text;
}

std::string wrapped(std::string_view paragraph) {
  const std::string shown = printable(paragraph);
  std::string text;
  std::size_t used = 0;
  for (const std::string_view word : split(shown, ' ')) {
    const std::size_t width = displayWidth(word);
    if (!text.empty()) {
      const bool fits = used + 1 + width <= terminalWidth;
      text += fits ? " " : "\n  ";
      used = fits ? used + 1 : 2;
    }
    text += word;
    used += width;
  }
  return text + '\n';
}

std::string markdownCell(const Cell& cell) {
  std::string text = markdownText(cell.text);
  if (cell.tone != Cell::Tone::plain && !text.empty()) text = "**" + text + "**";
  if (cell.pointedAt) text.insert(0, text.empty() ? "→" : "→ ");
  return cell.detail.empty() ? text : text + " " + markdownText(cell.detail);
}

std::string markdownBlock(const Table& table, const Block& block) {
  std::vector<std::string> lines(table.rows.size() + 2, "|");
  for (const ColumnLayout& column : block) {
    std::vector<std::string> texts{markdownText(table.columns[column.index].title), ":-:"};
    for (const std::vector<Cell>& row : table.rows) {
      texts.push_back(markdownCell(row[column.index]));
    }
    const std::size_t width = displayWidth(std::ranges::max(texts, {}, displayWidth));
    texts[1] = std::string(width, '-');
    if (column.align != Align::right) texts[1].front() = ':';
    if (column.align != Align::left) texts[1].back() = ':';
    for (std::size_t line = 0; line < lines.size(); ++line) {
      lines[line] += " " + padded(texts[line], width, column.align == Align::right) + " |";
    }
  }
  std::string text;
  for (const std::string& line : lines) text += line + '\n';
  return text;
}

// At the start of a line, "- " and "1. " would begin a list, and spaces a block of code.
std::string markdownParagraph(std::string_view paragraph) {
  std::string text = markdownText(trimmed(paragraph));
  const std::size_t mark = text.find_first_not_of("0123456789");
  const std::string_view rest = std::string_view(text).substr(std::min(mark, text.size()));
  if (mark == 0 ? rest.starts_with('-') || rest.starts_with('+')
                : rest.starts_with(". ") || rest.starts_with(") ")) {
    text.insert(mark, "\\");
  }
  return text + '\n';
}

void addParagraph(std::string& text, const std::string& paragraph) {
  if (!text.empty() && !paragraph.empty()) text += '\n';
  text += paragraph;
}

}  // namespace

std::string plainTable(const Table& table) {
  std::string text;
  if (!table.title.empty()) text += printable(table.title) + '\n';
  if (!table.caption.empty()) text += wrapped(table.caption);
  for (const Block& block : blocksWithin(table, terminalWidth)) {
    addParagraph(text, plainBlock(table, block));
  }
  std::string notes;
  for (const std::string& note : table.notes) notes += wrapped(note);
  addParagraph(text, notes);
  return text;
}

std::string markdownTable(const Table& table) {
  std::string text;
  if (!trimmed(table.title).empty()) text += "**" + markdownText(trimmed(table.title)) + "**\n";
  if (!table.caption.empty()) addParagraph(text, markdownParagraph(table.caption));
  for (const Block& block : blocksWithin(table, markdownWidth)) {
    addParagraph(text, markdownBlock(table, block));
  }
  for (const std::string& note : table.notes) addParagraph(text, markdownParagraph(note));
  return text;
}

}  // namespace clockhand
