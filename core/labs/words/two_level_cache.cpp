#include "core/labs/words/two_level_cache.h"

#include <fmt/format.h>

#include "core/base/error.h"

namespace clockhand {

void requireLevel1Fits(std::uint32_t level1, std::uint32_t level2) {
  if (level1 <= level2) return;
  throw UsageError(
      fmt::format("Level 1 ({}) cannot have more entries than level 2 ({}), which holds everything "
                  "that level 1 holds.",
                  level1, level2));
}

}  // namespace clockhand
