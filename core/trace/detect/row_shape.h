#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/syntax/records.h"

namespace clockhand {

// A row's shape has a letter for each of its first cells: 'x' for a plainly hexadecimal number, 'n'
// for another number, 'o' for an operation, 'w' for another word, and '?' for one such as "f".
std::string shapeOf(const Record& row);

// Whether rows of these shapes can be of one table: numbers stand under numbers. A row may have
// further cells, unless it holds only numbers.
bool shapesAgree(std::string_view a, std::string_view b);

// The rows of the most common shape, except any that lie among the settings at the top.
std::vector<Record> rowsOfCommonShape(std::span<const Record> rows);

// The first line up to line `end` that looks like a row among those after it; else 0.
LineNumber firstLineLikeRows(std::string_view text, const Messages& messages, LineNumber end);

// R, store or read-req; no number.
bool isOperationWord(std::string_view cell);
// How many of its cells are operations on memory, such as R or S.
std::size_t operationsIn(const Record& row);

}  // namespace clockhand
