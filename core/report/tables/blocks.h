#pragma once

#include <string>
#include <vector>

#include "core/report/tables/escape.h"
#include "core/report/tables/table.h"

// The layout that all formats for people share. A table that is too wide is cut into blocks of
// columns, which stand one under another.
namespace clockhand {

// A picture of more cells would be of no use, and slow to make.
inline constexpr std::size_t mostPictureCells = 100'000;

// A grid's blocks divide this many columns evenly, so it can be written in parts of this width.
inline constexpr std::size_t evenColumnCount = 60;

enum class Align : std::uint8_t { left, centre, right };

struct ColumnLayout {
  std::size_t index = 0;  // Into the table's columns.
  std::size_t width = 0;  // In characters, enough for the title and every cell.
  Align align = Align::left;
};

// The label columns, then the block's share of the others.
using ColumnBlock = std::vector<ColumnLayout>;

using TitleWidth = std::size_t(std::string_view);

// At least one block. Each is at most `gridWidth` or `listWidth` characters wide, by the table's
// shape, unless one column is wider or the table sets its own blockColumns. By default a list keeps
// each record on one line, for the sake of grep and sort.
std::vector<ColumnBlock> blocksOf(const Table& table, const RowSource& rows, std::size_t gridWidth,
                                  std::size_t listWidth = SIZE_MAX,
                                  TitleWidth* titleWidth = displayWidth);
// With two spaces between columns.
std::size_t widthOf(const ColumnBlock& block);

// The cell's text and detail, printable, behind `hand` if it is pointed at.
std::string shownText(const Cell& cell, std::string_view hand = "→");

}  // namespace clockhand
