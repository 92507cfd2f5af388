#pragma once

#include <utility>

#include "core/engine/simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {

enum class Loaded { first, last };

// A whole policy: one queue in order of load, which evicts from the given end.
template <Loaded victim>
class LoadOrder {
 public:
  explicit LoadOrder(const Setup& setup) : queue_(0, setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.act(keep);
    cache.tell(Event::Kind::inspect, frame);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.act(evictEnd);
      queue_.evict(cache, victim == Loaded::first ? queue_.back() : queue_.front());
    }
    cache.act(enter);
    queue_.pushFront(cache, cache.load());
  }

  void reset(Frame) { queue_.clear(); }

  void describe(Picture& picture) const {
    queue_.describe(picture, {"", "newest", "oldest", picture.frameCount});
  }

 private:
  enum : Line { keep = 1, evictEnd, enter };

  SlotList queue_;
};

// Its rule, with the line that picks the victim left to the policy.
inline Rule loadOrderRule(RuleLine eviction) {
  return {
      {"if the page is in a frame:"},
      {"  change nothing", "A hit does not change its place: only the order of loading counts."},
      std::move(eviction),
      {"  load the new page at the front",
       "Page {page} is loaded into frame {frame} as the newest."},
  };
}

}  // namespace clockhand
