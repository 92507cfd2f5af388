#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/trace/trace.h"

namespace clockhand {

// The page's number mod `sets`, which is never negative. The page must be a number.
std::uint32_t setOf(const PageKey& page, std::uint32_t sets);

// "29 mod 4 = 1"
std::string setChoiceText(const PageNames& names, PageId page, std::uint32_t sets);

// Why the trace cannot run in `sets` sets of `ways` frames; nothing if it can.
std::optional<std::string> whyInvalidInSets(const Trace& trace, std::uint32_t sets,
                                            std::uint32_t ways);

}  // namespace clockhand
