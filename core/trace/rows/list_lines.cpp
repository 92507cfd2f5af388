#include "core/trace/rows/list_lines.h"

#include <algorithm>
#include <string>

#include "core/trace/counting.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

constexpr std::size_t leastListPages = 5;
constexpr std::size_t mostSettingsInLine = 3;

bool isShortCell(const std::string& cell) {
  return isShortItem(plainCell(cell));
}

}  // namespace

bool ListLines::areCases() const {
  if (blocks.size() < 2) return false;
  const std::size_t settings = blocks[1].rowsBefore;
  const auto isCase = [&](const ListBlock& block) {
    return block.lines.first == block.lines.last && block.followsSettings &&
           (block.rowsBefore == settings || &block == &blocks.front());
  };
  // The settings may also stand below each list.
  return settings > 0 && (blocks.front().rowsBefore >= settings || rowsAfter >= settings) &&
         std::ranges::all_of(blocks, isCase);
}

ListLines listLinesOf(std::span<const Record> rows) {
  ListLines found;
  ListBlock next;
  std::size_t cells = 0;
  std::size_t listed = 0;
  for (const Record& row : rows) {
    const std::size_t pages = countIf(row.cells, isShortCell);
    const bool isList = pages >= leastListPages && pages * 3 >= row.width() * 2;
    const bool labelled =
        row.width() > 1 && !looksNumeric(row.cells[0]) && looksNumeric(row.cells[1]);
    ListBlock* open = found.blocks.empty() || next.rowsBefore > 0 ? nullptr : &found.blocks.back();
    // A wrapped list ends in a shorter line.
    const bool endsList = open && open->lines.last > open->lines.first && pages == row.width();
    cells += row.width();
    if (!isList && !endsList) {
      ++next.rowsBefore;
      next.followsSettings = next.followsSettings && row.width() <= mostSettingsInLine;
      continue;
    }
    if (!open || labelled) {
      next.lines.first = row.line;
      open = &found.blocks.emplace_back(next);
      next = {};
    }
    open->lines.last = row.line;
    open->pages += pages;
    listed += pages;
  }
  found.rowsAfter = next.rowsBefore;
  if (listed * 2 <= cells) found.blocks.clear();
  return found;
}

}  // namespace clockhand
