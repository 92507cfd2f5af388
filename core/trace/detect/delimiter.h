#pragma once

#include <span>
#include <string_view>

#include "core/trace/syntax/records.h"

namespace clockhand {

// The character that separates the cells of a trace or a starting table. It is anySeparator, unless
// they stand under a spreadsheet's header, have spaces or decimal commas in them, stand in groups,
// or need an extra separator.
char delimiterOf(std::string_view text, const Messages& messages);

// Whether most of the rows have as many cells as the header, or fewer but more than one.
bool fitUnder(const Record& header, std::span<const Record> rows);

}  // namespace clockhand
