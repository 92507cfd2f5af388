// Tables that line up in a fixed-width font: plain text and Markdown.

#include <algorithm>
#include <utility>

#include "core/base/text.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

constexpr std::size_t terminalWidth = 80;
constexpr std::size_t markdownWidth = 100;

std::string padded(const std::string& text, std::size_t width, bool toRight) {
  const std::string spaces(width - std::min(width, displayWidth(text)), ' ');
  return toRight ? spaces + text : text + spaces;
}

std::string plainLine(const ColumnBlock& block, const auto& textOf) {
  std::string line;
  for (const ColumnLayout& column : block) {
    line += padded(textOf(column), column.width, column.align != Align::left) + "  ";
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

void writePlainBlock(const Table& table, const RowSource& rows, const ColumnBlock& block,
                     const TextSink& sink) {
  sink(plainLine(
      block, [&](const ColumnLayout& each) { return printable(table.columns[each.index].title); }));
  sink(plainLine(block, [](const ColumnLayout& each) { return std::string(each.width, '-'); }));
  for (std::size_t index = 0; index < rows.count; ++index) {
    const TableRow& row = rows.at(index);
    sink(plainLine(block, [&](const ColumnLayout& each) { return shownText(row[each.index]); }));
  }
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

std::string markdownLine(const ColumnBlock& block, const auto& textOf) {
  std::string line = "|";
  for (const ColumnLayout& column : block) {
    line += " " + padded(textOf(column), column.width, column.align == Align::right) + " |";
  }
  return line + '\n';
}

std::string markdownRule(const ColumnLayout& column) {
  std::string rule(column.width, '-');
  if (column.align != Align::right) rule.front() = ':';
  if (column.align != Align::left) rule.back() = ':';
  return rule;
}

void writeMarkdownBlock(const Table& table, const RowSource& rows, ColumnBlock block,
                        const TextSink& sink) {
  const auto title = [&](const ColumnLayout& each) {
    return markdownText(table.columns[each.index].title);
  };
  // Escapes make a cell wider than it is shown.
  for (ColumnLayout& column : block)
    column.width = std::max<std::size_t>(displayWidth(title(column)), 3);
  for (std::size_t index = 0; index < rows.count; ++index) {
    const TableRow& row = rows.at(index);
    for (ColumnLayout& column : block) {
      column.width = std::max(column.width, displayWidth(markdownCell(row[column.index])));
    }
  }
  sink(markdownLine(block, title) + markdownLine(block, markdownRule));
  for (std::size_t index = 0; index < rows.count; ++index) {
    const TableRow& row = rows.at(index);
    sink(markdownLine(block,
                      [&](const ColumnLayout& each) { return markdownCell(row[each.index]); }));
  }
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

}  // namespace

void writePlainTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  if (!table.title.empty()) sink(printable(table.title) + '\n');
  if (!table.caption.empty()) sink(wrapped(table.caption));
  bool begun = !table.title.empty() || !table.caption.empty();
  for (const ColumnBlock& block : blocksOf(table, rows, terminalWidth)) {
    if (std::exchange(begun, true)) sink("\n");
    writePlainBlock(table, rows, block, sink);
  }
  if (!table.notes.empty()) sink("\n");
  for (const std::string& note : table.notes) sink(wrapped(note));
}

void writeMarkdownTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  bool begun = !trimmed(table.title).empty();
  if (begun) sink("**" + markdownText(trimmed(table.title)) + "**\n");
  if (!table.caption.empty()) {
    sink((std::exchange(begun, true) ? "\n" : "") + markdownParagraph(table.caption));
  }
  for (const ColumnBlock& block : blocksOf(table, rows, markdownWidth)) {
    if (std::exchange(begun, true)) sink("\n");
    writeMarkdownBlock(table, rows, block, sink);
  }
  for (const std::string& note : table.notes) sink("\n" + markdownParagraph(note));
}

}  // namespace clockhand
