#include "core/engine/policy_simulator.h"
#include "core/policy/parts/reference_bits.h"
#include "core/policy/parts/size_masks.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { setBit = 1, spare, evictOldest, enter };

Rule rule(const PolicySpec& spec) {
  const std::string& bit = spec.value("load-bit");
  return {
      {"if the <page> is in <a frame>:"},
      {"  set its bit to 1",
       "Its reference bit {changes from 0 to|is already} 1, and it keeps its place."},
      {"else:\n  if <full>:\n    while the oldest <page> has bit 1:\n      clear it; queue the "
       "<page> anew",
       "The oldest, {page}, has bit 1, so the bit is set to 0 and the <page> queues again.",
       "In turn, {pages} are oldest but have bit 1: each has it cleared and queues again."},
      {"    evict the oldest <page>",
       "{Page} is the oldest and {now}has bit 0, so it is the victim."},
      {"  queue the new <page> with bit " + bit,
       "{Page} is loaded into {frame} as the newest, with bit " + bit + "."},
  };
}

class SecondChanceQueue {
 public:
  explicit SecondChanceQueue(const Setup& setup)
      : queue_(0, setup.room()),
        referenced_(setup.room()),
        loadBit_(setup.spec.value("load-bit") == "1") {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(setBit);
    referenced_.set(cache, frame, true);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      while (referenced_[queue_.back()]) {
        cache.beginAction(spare);
        referenced_.set(cache, queue_.back(), false);
        queue_.moveToFront(cache, queue_.back());
      }
      cache.beginAction(evictOldest);
      queue_.evict(cache, queue_.back());
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    queue_.pushFront(cache, frame);
    referenced_.set(cache, frame, loadBit_);
  }

  void startBit(auto& cache, Frame frame, bool value) { referenced_.set(cache, frame, value); }

  void reset(Frame used) {
    queue_.clear();
    referenced_.reset(used);
  }

  void describe(Picture& picture) const {
    queue_.describe(picture, {"", "newest", "oldest", picture.frameCount});
    referenced_.describe(picture);
  }

 private:
  SlotList queue_;
  ReferenceBits referenced_;
  bool loadBit_;
};

}  // namespace

PolicyInfo secondChanceQueuePolicy() {
  return {.name = "second-chance-queue",
          .title = "Second chance, textbook queue",
          .menuName = "Second chance/Classic textbook queue (the same victims as Clock)",
          .summary =
              "FIFO in which an oldest page with its reference bit set queues again. It "
              "picks the same victims as Clock.",
          .options = {loadBitOption()},
          .rule = rule,
          .make = simulate<SecondChanceQueue>,
          .fastPaths = clockFastPaths,
          .countsAs = "clock"};
}

}  // namespace clockhand
