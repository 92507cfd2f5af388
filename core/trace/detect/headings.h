#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/trace/syntax/records.h"

namespace clockhand {

// What a column holds, going by its name, in any letter case and with any spacing.
enum class Heading {
  page,
  address,
  key,
  offset,
  operation,
  maybeOperation,
  dirty,  // Yes for a write.
  clean,  // Yes for a read.
  process,
  size,
  other,  // Usual in a trace, and of no use here.
  unknown,
};
Heading headingOf(std::string_view name);
bool isKnownHeading(std::string_view name);

// The columns whose names speak of pages, the likeliest first.
std::vector<std::size_t> pageColumns(const Record& header);

// The column of this name, by exact spelling or else in any letter case.
std::optional<std::size_t> columnNamed(const Record& header, std::string_view name);

}  // namespace clockhand
