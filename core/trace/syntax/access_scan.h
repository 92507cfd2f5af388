#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/trace/reference.h"
#include "core/trace/syntax/number_scan.h"

namespace clockhand {

// Where the operations of a list stand.
enum class Pairs : std::uint8_t {
  none,            // W5 or 5W, and a bare 5
  operationFirst,  // W 5
  pageFirst,       // 5 W
};

// As scanNumbers(), for decimal numbers with R or W. `ops` is as long as `numbers`.
ScannedNumbers scanAccesses(std::string_view text, Pairs pairs, std::span<std::uint64_t> numbers,
                            std::span<Op> ops);

}  // namespace clockhand
