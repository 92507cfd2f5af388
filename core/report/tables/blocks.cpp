#include "core/report/tables/blocks.h"

#include <algorithm>
#include <cassert>

namespace clockhand {
namespace {

constexpr std::size_t gap = 2;

ColumnBlock layOut(const Table& table, const RowSource& rows, TitleWidth* titleWidth) {
  ColumnBlock columns;
  for (const Column& column : table.columns) {
    columns.push_back({columns.size(), titleWidth(column.title)});
  }
  for (std::size_t index = 0; index < rows.count; ++index) {
    const TableRow& row = rows.at(index);
    assert(row.size() >= columns.size());
    for (ColumnLayout& column : columns) {
      column.width = std::max(column.width, displayWidth(shownText(row[column.index])));
      if (row[column.index].numeric) column.align = Align::right;
    }
  }
  for (ColumnLayout& column : columns) {
    if (table.shape == Table::Shape::grid && column.index >= table.labelColumns) {
      column.align = Align::centre;
    }
  }
  return columns;
}

// How many of a grid's columns go into each block, when `fitting` would fit: the fewest that
// make no more blocks, so that 20 become 10 and 10, not 15 and 5.
std::size_t evenShare(std::size_t columns, std::size_t fitting) {
  if (columns <= fitting) return columns;
  const auto blocksAt = [columns](std::size_t share) { return (columns + share - 1) / share; };
  std::size_t best = 1;
  for (std::size_t share = 2; share <= fitting; ++share) {
    if (evenColumnCount % share == 0 && blocksAt(share) < blocksAt(best)) best = share;
  }
  return best;
}

}  // namespace

std::vector<ColumnBlock> blocksOf(const Table& table, const RowSource& rows, std::size_t gridWidth,
                                  std::size_t listWidth, TitleWidth* titleWidth) {
  const std::size_t width = table.shape == Table::Shape::grid ? gridWidth : listWidth;
  ColumnBlock labels;
  ColumnBlock others;
  for (const ColumnLayout& column : layOut(table, rows, titleWidth)) {
    (column.index < table.labelColumns ? labels : others).push_back(column);
  }
  std::size_t share = table.blockColumns;
  if (table.shape == Table::Shape::grid && !others.empty()) {
    const std::size_t widest = std::ranges::max(others, {}, &ColumnLayout::width).width;
    for (ColumnLayout& column : others) column.width = widest;
    const std::size_t room = width - std::min(width, widthOf(labels));
    if (share == 0) share = evenShare(others.size(), room / (widest + gap));
  }

  std::vector<ColumnBlock> blocks{labels};
  for (const ColumnLayout& column : others) {
    const std::size_t held = blocks.back().size() - labels.size();
    const bool full = share ? held == share : widthOf(blocks.back()) + gap + column.width > width;
    if (full && held > 0) blocks.push_back(labels);
    blocks.back().push_back(column);
  }
  return blocks;
}

std::size_t widthOf(const ColumnBlock& block) {
  std::size_t width = 0;
  for (const ColumnLayout& column : block) width += column.width + gap;
  return block.empty() ? 0 : width - gap;
}

std::string shownText(const Cell& cell, std::string_view hand) {
  std::string text(cell.pointedAt ? hand : "");
  text += printable(cell.text);
  if (!cell.detail.empty()) text += " " + printable(cell.detail);
  return text;
}

}  // namespace clockhand
