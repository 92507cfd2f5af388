#include "core/engine/policy_simulator.h"
#include "core/policy/parts/fifo_lanes.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { keep = 1, evictOldest, enter };

Rule rule(const PolicySpec&) {
  return {
      {"if the page is in a frame:"},
      {"  change nothing", "A hit does not change its place in the queue."},
      {"else:\n  if no frame is empty:\n    evict the oldest page",
       "Page {page} was loaded longest ago, so it is the victim."},
      {"  load the new page at the front",
       "Page {page} is loaded into frame {frame} as the newest."},
  };
}

class Fifo {
 public:
  explicit Fifo(const Setup& setup) : queue_(0, setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.act(keep);
    cache.tell(Event::Kind::inspect, frame);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.act(evictOldest);
      queue_.evict(cache, queue_.back());
    }
    cache.act(enter);
    queue_.pushFront(cache, cache.load());
  }

  void reset(Frame) { queue_.clear(); }

  void describe(Picture& picture) const {
    queue_.describe(picture, {"", "newest", "oldest", picture.frameCount});
  }

 private:
  SlotList queue_;
};

}  // namespace

PolicyInfo fifoPolicy() {
  return {.name = "fifo",
          .title = "FIFO",
          .summary = "First in, first out: evict the page that has been cached longest.",
          .rule = rule,
          .make = simulate<Fifo>,
          .allSizes = fifoAtSizes,
          .sizesPerPass = fifoLaneCount};
}

}  // namespace clockhand
