#include "core/engine/sets.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/start_table.h"

namespace clockhand {

std::uint32_t setOf(const PageKey& page, std::uint32_t sets) {
  const auto rest = static_cast<std::uint32_t>(page.magnitude % sets);
  return page.kind == PageKey::Kind::negative && rest != 0 ? sets - rest : rest;
}

std::string setChoiceText(const PageNames& names, PageId page, std::uint32_t sets) {
  return fmt::format("{} mod {} = {}", names.text(page), sets, setOf(names.key(page), sets));
}

std::optional<std::string> whyInvalidInSets(const Trace& trace, std::uint32_t sets,
                                            std::uint32_t ways) {
  const PageNames& names = trace.names();
  for (PageId page = 0; !names.allNumbers() && page < trace.pageCount(); ++page) {
    if (names.key(page).kind != PageKey::Kind::name) continue;
    return fmt::format(
        "With ways={}, a page's number picks its set, but the page {} is not a number.", ways,
        inQuotes(names.text(page)));
  }
  for (PageId page = 0; sets > 0 && trace.start() && page < trace.start()->frames.size(); ++page) {
    const std::uint32_t row = trace.start()->frames[page];
    if (row / ways == setOf(names.key(page), sets)) continue;
    return fmt::format(
        "Page {} belongs to set {} ({}), but row {} of the starting table is in set {}. Each set "
        "takes {}; write - for an empty frame.",
        names.text(page), setOf(names.key(page), sets), setChoiceText(names, page, sets), row + 1,
        row / ways, counted(ways, "row"));
  }
  return std::nullopt;
}

}  // namespace clockhand
