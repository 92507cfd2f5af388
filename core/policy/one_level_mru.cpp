#include "core/engine/policy_simulator.h"
#include "core/policy/parts/one_list.h"
#include "core/policy/parts/stack_distance.h"

namespace clockhand {
namespace {

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in the list:"},
      {"  move it to the top", "It goes to the top, as the most recently used."},
      {"else:\n  if the list is full:\n    drop the bottom <page>",
       "{Page} is at the bottom, so it is the victim, just as under LRU.", "",
       "{Page} was last used at {used}, the earliest, so it is at the bottom and is the victim."},
      {"  add the new <page> on top", "{Page} is added on top."},
  };
}

class OneLevelMru : public OneList<OrderOf::use, Evicts::earliest> {
 public:
  using OneList::OneList;

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): the engine calls it by type.
  void describe(Picture& picture) const {
    OneList::describe(picture);
    picture.lists[0].frontLabel = "top";
    picture.lists[0].backLabel = "bottom";
  }
};

}  // namespace

PolicyInfo oneLevelMruPolicy() {
  return {.name = "one-level-mru",
          .title = "One-level MRU list",
          .summary =
              "Keep the most recently used page on top and drop the bottom one. "
              "It counts exactly as LRU does.",
          .rule = rule,
          .make = simulate<OneLevelMru>,
          .fastPaths = lruFastPaths,
          .countsAs = "lru",
          .ordersByUse = true};
}

}  // namespace clockhand
