#include "core/trace/read/valgrind_log.h"

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/item.h"

namespace clockhand {

bool isValgrindMessage(std::string_view line) {
  const std::string_view fence = line.substr(0, 2);
  if ((fence != "==" && fence != "--" && fence != "**") || line.size() < 5) return false;
  const std::size_t end = line.find_first_not_of("0123456789:. ", 2);
  return isDigit(line[2]) && end != std::string_view::npos && line.substr(end).starts_with(fence);
}

bool isLikeAccess(const Record& row) {
  const std::string_view kind = row.cell(0);
  const std::string_view address = row.cell(1);
  const bool hasSize = parseUnsigned(row.cell(2)).has_value();
  if (kind.size() != 1 || kind.front() < 'A' || kind.front() > 'Z') return false;
  if (parseAddress(address) && hasSize && contains(row.text, ',')) return true;
  return consistsOf(kind, "ILSM") && address.size() >= 4 && hasDigit(address.substr(0, 4)) &&
         (hasSize || row.width() == 2);
}

std::string_view accessAfterOutput(std::string_view line) {
  constexpr std::size_t leastDigits = 8;  // Valgrind pads its addresses to this many.
  line = trimmed(line);
  const std::size_t gap = line.rfind(' ');
  const std::size_t comma = line.rfind(',');
  if (gap == std::string_view::npos || gap < 2 || comma == std::string_view::npos ||
      comma <= gap + leastDigits || !parseAddress(line.substr(gap + 1, comma - gap - 1)) ||
      !parseUnsigned(line.substr(comma + 1))) {
    return {};
  }
  const std::string_view access = line.substr(gap - 2);
  return contains(std::array{"I ", " L", " S", " M"}, access.substr(0, 2)) ? access : "";
}

}  // namespace clockhand
