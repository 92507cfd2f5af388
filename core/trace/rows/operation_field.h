#pragma once

#include <optional>
#include <string_view>

#include "core/trace/rows/columns.h"

// Which words of a column mean a read, and which a write.
namespace clockhand {

// An operation's field, with a meaning for each of the column's unusual words.
Field operationField(const FieldColumn& column);

// What a cell of a column of flags says, such as yes, 0 or dirty.
std::optional<bool> truthOf(std::string_view cell);
// The operation's field for such a column.
Field flagField(const FieldColumn& column, bool yesWrites);

}  // namespace clockhand
