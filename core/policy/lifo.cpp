#include "core/engine/fast_paths.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/one_list.h"

namespace clockhand {
namespace {

Rule rule(const PolicySpec&) {
  return loadOrderRule({"else:\n  if <full>:\n    evict the newest <page>",
                        "{Page} was loaded last, so it is the victim.", "",
                        "{Page} was loaded at {loaded}, the latest, so it is the victim."});
}

}  // namespace

PolicyInfo lifoPolicy() {
  return {.name = "lifo",
          .title = "LIFO",
          .summary = "Last in, first out: evict the page that was loaded last.",
          .rule = rule,
          .make = simulate<OneList<OrderOf::load, Evicts::latest>>,
          .fastPaths = ignoresRepeats};
}

}  // namespace clockhand
