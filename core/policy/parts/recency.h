#pragma once

#include "core/engine/simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {

enum class Recent { least, most };

// A whole policy: one list in order of use, which evicts from the given end. Its rule has four
// lines: look up, refresh, evict, load.
template <Recent victim>
class Recency {
 public:
  explicit Recency(const Setup& setup) : order_(0, setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.act(refresh);
    order_.moveToFront(cache, frame);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.act(evictEnd);
      order_.evict(cache, victim == Recent::least ? order_.back() : order_.front());
    }
    cache.act(enter);
    order_.pushFront(cache, cache.load());
  }

  void reset(Frame) { order_.clear(); }

  void describe(Picture& picture) const {
    order_.describe(picture, {"", "most recent", "least recent", picture.frameCount});
  }

 private:
  enum : Line { refresh = 1, evictEnd, enter };

  SlotList order_;
};

// The rule in the words of LRU, with the line that picks the victim left to the policy.
inline Rule recencyRule(RuleLine eviction) {
  return {
      {"if the page is in a frame:"},
      {"  move it to the front", "It goes to the front, as the most recently used."},
      std::move(eviction),
      {"  load the new page at the front",
       "Page {page} is loaded into frame {frame} and goes to the front."},
  };
}

}  // namespace clockhand
