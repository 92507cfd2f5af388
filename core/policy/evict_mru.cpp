#include "core/engine/fast_paths.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/one_list.h"

namespace clockhand {
namespace {

Rule rule(const PolicySpec&) {
  return useOrderRule({"else:\n  if <full>:\n    evict the most recently used",
                       "{Page} was used last, so it is the victim.", "",
                       "{Page} was last used at {used}, the latest, so it is the victim."});
}

}  // namespace

PolicyInfo evictMruPolicy() {
  return {.name = "evict-mru",
          .title = "Evict MRU",
          .summary = "The opposite of LRU: evict the page that was used last.",
          .rule = rule,
          .make = simulate<OneList<OrderOf::use, Evicts::latest>>,
          .fastPaths = ignoresRepeats,
          .ordersByUse = true};
}

}  // namespace clockhand
