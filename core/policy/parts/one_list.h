#pragma once

#include <utility>

#include "core/engine/simulator.h"
#include "core/policy/parts/slot_list.h"
#include "core/policy/parts/use_log.h"

namespace clockhand {

enum class OrderOf { load, use };
enum class Evicts { earliest, latest };

// A whole policy: one list in order of load or of use, with the latest page at the front. Its rule
// has four lines: look up, hit, evict, load.
template <OrderOf order, Evicts victim>
class OneList {
 public:
  explicit OneList(const Setup& setup) : list_(0, setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    if constexpr (order == OrderOf::use) {
      cache.beginAction(hit);
      list_.moveToFront(cache, frame);
    } else {
      cache.inspect(hit, frame);
    }
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictEnd);
      list_.evict(cache, victim == Evicts::earliest ? list_.back() : list_.front());
    }
    cache.beginAction(enter);
    list_.pushFront(cache, cache.load());
  }

  std::size_t runInBulk(Contents& contents, std::span<Slot> slots, std::span<const Reference> steps,
                        std::span<Outcome> outcomes)
    requires(order == OrderOf::use && victim == Evicts::earliest)
  {
    return runOnUseLog(contents, slots, list_.raw(), steps, outcomes);
  }

  void onRemove(auto& cache, Frame frame) { list_.remove(cache, frame); }

  void reset(Frame) { list_.clear(); }

  void describe(Picture& picture) const {
    constexpr bool byUse = order == OrderOf::use;
    list_.describe(picture, {"", byUse ? "most recent" : "newest",
                             byUse ? "least recent" : "oldest", picture.frameCount});
  }

 private:
  enum : Line { hit = 1, evictEnd, enter };

  SlotList list_;
};

// The rule for each order, with the line that picks the victim left to the policy.

inline Rule loadOrderRule(RuleLine eviction) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  change nothing", "A hit does not change its place: only the order of loading counts."},
      std::move(eviction),
      {"  load the new <page> at the front", "{Page} is loaded into {frame} as the newest."},
  };
}

inline Rule useOrderRule(RuleLine eviction) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  move it to the front", "It goes to the front, as the most recently used."},
      std::move(eviction),
      {"  load the new <page> at the front",
       "{Page} is loaded into {frame} and goes to the front."},
  };
}

}  // namespace clockhand
