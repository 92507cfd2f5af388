#include "core/engine/hierarchy.h"

#include <array>
#include <bit>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/physical_frames.h"
#include "core/engine/sizes.h"

namespace clockhand {

CacheLevel Hierarchy::nextLevel() const {
  const Hierarchy below{.levels = {levels.begin() + 1, levels.end()},
                        .addressBits = addressBits,
                        .saysBlocks = saysBlocks,
                        .pageBytes = pageBytes,
                        .depth = depth + 1};
  return {levels.front().spec.within(std::make_shared<Hierarchy>(below)), levels.front().frames};
}

CacheLevel Hierarchy::tlbLevel() const {
  CacheLevel level{tlb->spec.within(std::make_shared<Hierarchy>(Hierarchy{.depth = tlbDepth})),
                   tlb->frames};
  level.spec.set("write", "through");  // It has no dirty entries.
  return level;
}

std::string Hierarchy::whyInvalid(const PolicySpec& spec, std::uint32_t frames) const {
  if (!problem.empty()) return problem;
  if (frames == 0 && (hasChain() || translates || times))
    return "With levels, a TLB or times, the cache needs at least 1 frame.";
  if (translates && (spec.ways() || !spec.writeRules().allocate)) {
    return "With translation, the cache is main memory, which has no sets and loads every page. "
           "Leave out ways and allocate. A cache behind a translation is not modelled.";
  }
  if (spec.info().twoLevels && (hasChain() || translates)) {
    return fmt::format(
        "{} has two levels of its own, of which one includes the other. It takes no further level, "
        "and no translation.",
        spec.info().name);
  }
  for (int level = spec.levelCount() + 1; times && level <= static_cast<int>(mostNextLevels) + 1;
       ++level) {
    if (times->levels.at(level - 2) != Duration{})
      return fmt::format("There is a time for level {0}, but no level {0}.", level);
  }
  return times && !tlb && times->tlb != Duration{} ? "There is a time for the TLB, but no TLB."
                                                   : "";
}

std::string Hierarchy::whyInvalid(const PolicySpec& spec, std::uint32_t frames,
                                  const Trace& trace) const {
  const Addresses* addresses = trace.addresses().get();
  if (addressBits && addresses &&
      static_cast<int>(std::bit_width(addresses->highest)) > *addressBits) {
    return fmt::format("The address {:#x} needs {} bits, so it does not fit in {}.",
                       addresses->highest, std::bit_width(addresses->highest), *addressBits);
  }
  for (const CacheLevel& level : levels) {
    if (level.spec.ways() && !trace.names().allNumbers())
      return "A level with sets needs pages that are numbers.";
  }
  if (tlb && tlb->spec.ways() && !trace.names().allNumbers())
    return "A TLB with sets needs pages that are numbers.";
  if (!translates) return {};
  try {
    const PolicySpec bound = spec.boundTo(trace, frames);
    if (bound.startHand() == noSlot) return "The option hand must name one of the physical frames.";
    if (addresses && frames != unlimitedFrames &&
        bound.frameNumber(frames - 1) >= UINT64_MAX / addresses->pageSize) {
      return fmt::format("The physical addresses in frame {} do not fit in 64 bits.",
                         bound.frameText(frames - 1));
    }
  } catch (const Error& refusal) {
    return refusal.what();
  }
  return {};
}

std::string Hierarchy::placeName() const {
  if (depth == tlbDepth) return "the TLB";
  if (depth > 1 || !levels.empty()) return fmt::format("level {}", depth);
  return translates ? "memory" : "the cache";
}

std::string Hierarchy::storeName() const {
  if (!levels.empty()) return fmt::format("level {}", depth + 1);
  return depth > 1 || saysBlocks ? "memory" : "disk";
}

std::string Hierarchy::sizeText(std::uint32_t frames) const {
  const std::string text = clockhand::sizeText(frames, terms());
  return pageBytes && frames != unlimitedFrames
             ? fmt::format("{} ({})", text, bytesText(*pageBytes * frames))
             : text;
}

const Terms& Hierarchy::terms() const {
  static const Terms ofPaging;
  static const Terms ofTlb{"page", "entry", "entries", "an entry"};
  static const Terms ofProcessor{"block", "line", "lines", "a line"};
  return depth == tlbDepth ? ofTlb : saysBlocks ? ofProcessor : ofPaging;
}

std::string notModelled(std::string_view word) {
  constexpr auto topics = std::to_array<std::pair<std::string_view, std::string_view>>(
      {{"inclusive inclusion exclusive",
        "Inclusion is not modelled: no level removes a page from another. Only two-level-mru has "
        "it."},
       {"coherence cores mesi msi moesi protocol",
        "Coherence is not modelled: there is one processor."},
       {"data values", "Data values are not modelled: Clockhand follows only the addresses."},
       {"page-table-levels table-levels multi-level multilevel",
        "Tables of tables are not modelled: the page table has one level."},
       {"pin pins pinned", "Pins are not modelled: any page can be a victim."}});
  for (const auto& [words, sentence] : topics) {
    if (contains(split(words, ' '), word)) return std::string(sentence);
  }
  return {};
}

}  // namespace clockhand
