#pragma once

#include <span>
#include <vector>

#include "core/trace/syntax/records.h"

namespace clockhand {

// Lines in a row that each hold many pages, among lines that do not.
struct ListBlock {
  LineRange lines;
  std::size_t pages = 0;
  std::size_t rowsBefore = 0;   // Since the last block.
  bool followsSettings = true;  // Each of those rows has at most three cells, as settings have.
};

struct ListLines {
  // None unless they hold most of the cells.
  std::vector<ListBlock> blocks;
  std::size_t rowsAfter = 0;

  // Several lists of one line, each with the same number of settings above it.
  bool areCases() const;
};

ListLines listLinesOf(std::span<const Record> rows);

}  // namespace clockhand
