#include "core/engine/policy_simulator.h"
#include "core/policy/parts/fifo_lanes.h"
#include "core/policy/parts/one_list.h"
#include "core/policy/parts/size_masks.h"

namespace clockhand {
namespace {

Rule rule(const PolicySpec&) {
  return loadOrderRule({"else:\n  if <full>:\n    evict the oldest <page>",
                        "{Page} was loaded longest ago, so it is the victim.", "",
                        "{Page} was loaded at {loaded}, the earliest, so it is the victim."});
}

// Masks are the quicker where few references miss, and lanes where many do.
FastPaths fastPaths(const PolicySpec&, const Trace& trace) {
  return {.passes = {fifoByMasks(trace), fifoByLanes()}, .ignoresRepeats = true};
}

}  // namespace

PolicyInfo fifoPolicy() {
  return {.name = "fifo",
          .aliases = {"fcfs"},
          .title = "FIFO",
          .summary = "First in, first out: evict the page that has been cached longest.",
          .rule = rule,
          .make = simulate<OneList<OrderOf::load, Evicts::earliest>>,
          .fastPaths = fastPaths};
}

}  // namespace clockhand
