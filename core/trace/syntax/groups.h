#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/trace/syntax/records.h"

// Rows that stand side by side on a line: "(3,6) (2,1)", "<3,6>, <2,1>" or "3,6 2,1".
namespace clockhand {

// In place of a delimiter: each group is a row. A RecordReader needs anySeparator for such lines.
inline constexpr char groupsAsRows = '(';

// A row for each group of a line. A line that is not made of groups is the only row.
std::vector<Record> groupsOf(const Record& line);

// The delimiter is detected from this many lines, split at anySeparator.
inline constexpr std::size_t linesForDelimiter = 100;

// Whether those lines are groups of one length, with several of them on some line.
bool standInGroups(std::span<const Record> lines);

// As recordsOf(), but the delimiter may be groupsAsRows.
std::vector<Record> rowsOf(std::string_view text, const Messages& messages, char delimiter,
                           std::size_t most);

}  // namespace clockhand
