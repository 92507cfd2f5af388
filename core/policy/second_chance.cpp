#include "core/engine/policy_simulator.h"
#include "core/policy/parts/size_masks.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { keep = 1, promote, evictLast, enter, overflow };

Rule rule(const PolicySpec&) {
  return {
      {"look the <page> up"},
      {"if it is in the FIFO list:\n  move nothing", "It is in the FIFO list, so nothing moves."},
      {"else if it is in the LRU list:\n  move it to the FIFO front",
       "It was in the LRU list, so it gets a second chance at the front of the FIFO list."},
      {"else:\n  if <full>:\n    evict the last of the LRU list",
       "{Page} is last in the LRU list, so it is the victim."},
      {"  load it at the FIFO front",
       "{Page} is loaded into {frame}, at the front of the FIFO list."},
      {"if the FIFO list overflows:\n  move its oldest to the LRU front",
       "The FIFO list overflows, so its oldest, {page}, moves to the front of the LRU list."},
  };
}

class SecondChance {
 public:
  explicit SecondChance(const Setup& setup)
      : fifoSize_(setup.frames / 2), fifo_(0, setup.room()), lru_(1, setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    if (fifo_.contains(frame)) {
      cache.inspect(keep, frame);
    } else {
      cache.beginAction(promote);
      fifo_.takeToFront(cache, lru_, frame);
      spill(cache);
    }
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictLast);
      lru_.evict(cache, lru_.back());
    }
    cache.beginAction(enter);
    fifo_.pushFront(cache, cache.load());
    spill(cache);
  }

  void reset(Frame) {
    fifo_.clear();
    lru_.clear();
  }

  void describe(Picture& picture) const {
    fifo_.describe(picture, {"FIFO list", "newest", "oldest", fifoSize_});
    lru_.describe(picture, {"LRU list", "front", "last", picture.frameCount - fifoSize_});
  }

 private:
  void spill(auto& cache) {
    if (fifo_.size() <= fifoSize_) return;
    cache.beginAction(overflow);
    lru_.takeToFront(cache, fifo_, fifo_.back());
  }

  Frame fifoSize_;
  SlotList fifo_;
  SlotList lru_;
};

}  // namespace

PolicyInfo secondChancePolicy() {
  return {.name = "second-chance",
          .title = "Second chance, FIFO + LRU",
          .menuName = "Second chance/FIFO + LRU (the OS lab)",
          .summary =
              "The OS lab's second chance: half the frames are a FIFO list that overflows "
              "into an LRU list.",
          .rule = rule,
          .make = simulate<SecondChance>,
          .fastPaths = secondChanceFastPaths};
}

}  // namespace clockhand
