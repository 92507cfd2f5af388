#include "core/engine/policy_simulator.h"
#include "core/policy/parts/one_list.h"
#include "core/policy/parts/stack_distance.h"

namespace clockhand {
namespace {

Rule rule(const PolicySpec&) {
  return useOrderRule({"else:\n  if <full>:\n    evict the least recently used",
                       "{Page} has gone unused longest, so it is the victim.", "",
                       "{Page} was last used at {used}, the earliest, so it is the victim."});
}

}  // namespace

PolicyInfo lruPolicy() {
  return {.name = "lru",
          .title = "LRU",
          .summary = "Least recently used: evict the page that has gone unused longest.",
          .rule = rule,
          .make = simulate<OneList<OrderOf::use, Evicts::earliest>>,
          .fastPaths = lruFastPaths,
          .ordersByUse = true};
}

}  // namespace clockhand
