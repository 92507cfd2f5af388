#include "core/trace/page_names.h"

#include <array>
#include <cassert>
#include <charconv>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/flat_map.h"
#include "core/base/text.h"
#include "core/system/large_vector.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {

std::optional<PageKey> integerKey(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  const bool hex = hasHexPrefix(text);
  if (hex) text.remove_prefix(2);
  const auto magnitude = parseInBase(text, hex ? 16 : 10);
  if (!magnitude || (negative && *magnitude > std::uint64_t{1} << 63)) return std::nullopt;
  return PageKey{negative && *magnitude > 0 ? PageKey::Kind::negative : PageKey::Kind::number,
                 *magnitude};
}

void appendPageName(std::string& text, PageKey page, bool hexadecimal) {
  if (page.kind == PageKey::Kind::name) {
    text += page.name;
    return;
  }
  if (page.kind == PageKey::Kind::negative) text += '-';
  if (hexadecimal) text += "0x";
  std::array<char, 20> digits{};
  char* first = digits.data();
  text.append(
      first,
      std::to_chars(first, first + digits.size(), page.magnitude, hexadecimal ? 16 : 10).ptr);
}

std::string pageText(PageKey page, bool hexadecimal) {
  std::string text;
  appendPageName(text, page, hexadecimal);
  return text;
}

PageKey PageNames::key(PageId page) const {
  assert(page < size());
  const std::uint64_t value = values_[page];
  if (kinds_[page] != PageKey::Kind::name) return {kinds_[page], value};
  const auto name = static_cast<std::size_t>(value);
  const std::size_t start = nameEnds_[name - 1];
  return nameKey(std::string_view(letters_).substr(start, nameEnds_[name] - start));
}

std::string PageNames::text(PageId page) const {
  return pageText(key(page), hexadecimal_);
}

std::vector<PageId> PageNames::findEach(const PageNames& others) const {
  // Several names can have one value, as 010 and 10 do.
  StringMap<std::vector<PageId>> byName;
  std::array<FlatMap<std::uint64_t, std::vector<PageId>>, 2> byValue;  // By PageKey::Kind.
  for (PageId other = 0; other < others.size(); ++other) {
    const std::string typed = others.text(other);
    byName[typed].push_back(other);
    if (const auto value = integerKey(typed))
      byValue.at(static_cast<int>(value->kind))[value->magnitude].push_back(other);
  }
  std::vector<PageId> found(others.size(), noPage);
  const auto match = [&](const auto& table, const auto& wanted, PageId page) {
    const auto entry = table.find(wanted);
    if (entry == table.end()) return;
    for (const PageId other : entry->second) found[other] = std::min(found[other], page);
  };
  for (PageId page = 0; page < size(); ++page) {
    const PageKey own = key(page);
    own.kind == PageKey::Kind::name
        ? match(byName, own.name, page)
        : match(byValue.at(static_cast<int>(own.kind)), own.magnitude, page);
  }
  return found;
}

std::optional<PageId> PageNames::find(std::string_view typed) const {
  const PageKey asName = nameKey(typed);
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
