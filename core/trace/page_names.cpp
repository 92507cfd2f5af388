#include "core/trace/page_names.h"

#include <charconv>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/system/large_vector.h"

namespace clockhand {

std::optional<PageKey> integerKey(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  const bool hex = text.starts_with("0x") || text.starts_with("0X");
  if (hex) text.remove_prefix(2);
  std::uint64_t magnitude = 0;
  const char* end = text.data() + text.size();
  const auto [stop, problem] = std::from_chars(text.data(), end, magnitude, hex ? 16 : 10);
  if (problem != std::errc() || stop != end) return std::nullopt;
  if (negative && magnitude > std::uint64_t{1} << 63) return std::nullopt;
  return PageKey{negative && magnitude ? PageKey::Kind::negative : PageKey::Kind::number,
                 magnitude};
}

PageKey PageNames::key(PageId page) const {
  const std::uint64_t value = values_[page];
  if (kinds_[page] != PageKey::Kind::name) return {kinds_[page], value};
  const std::size_t start = nameEnds_[value - 1];
  return {PageKey::Kind::name, 0,
          std::string_view(letters_).substr(start, nameEnds_[value] - start)};
}

std::string PageNames::text(PageId page) const {
  const PageKey found = key(page);
  if (found.kind == PageKey::Kind::name) return std::string(found.name);
  const char* sign = found.kind == PageKey::Kind::negative ? "-" : "";
  return hexadecimal_ ? fmt::format("{}{:#x}", sign, found.magnitude)
                      : fmt::format("{}{}", sign, found.magnitude);
}

std::optional<PageId> PageNames::find(std::string_view typed) const {
  const PageKey asName{PageKey::Kind::name, 0, typed};
  const std::optional<PageKey> asInteger = integerKey(typed);
  for (PageId page = 0; page < size(); ++page) {
    const PageKey candidate = key(page);
    if (candidate == asName || candidate == asInteger) return page;
  }
  return std::nullopt;
}

PageId PageNames::add(PageKey key) {
  if (size() == pageIdLimit) {
    throw Error(
        fmt::format("The trace is over the limit of {} different pages.", grouped(pageIdLimit)));
  }
  if (key.kind == PageKey::Kind::name) {
    letters_ += key.name;
    key.magnitude = nameEnds_.size();
    nameEnds_.push_back(letters_.size());
  }
  if (size() == values_.capacity()) {
    reserveLarge(kinds_, 2 * values_.size());
    reserveLarge(values_, 2 * values_.size());
  }
  kinds_.push_back(key.kind);
  values_.push_back(key.magnitude);
  return size() - 1;
}

}  // namespace clockhand
