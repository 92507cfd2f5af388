#include "core/engine/policy_simulator.h"
#include "core/policy/parts/reference_bits.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { mark = 1, spare, evictAtHand, enter };

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  mark it visited",
       "It is {now marked|already marked} as visited, and it keeps its place."},
      {"else:\n  if <full>:\n    while the hand's <page> is marked:\n      unmark it; go to the "
       "next newer",
       "{Page} was visited, so the hand unmarks it and moves on; it keeps its place.",
       "The hand unmarks {pages}, which were visited and keep their places."},
      {"    evict the <page> at the hand",
       "{Page}, at the hand, is {now}unmarked, so it is the victim. The hand moves on."},
      {"  load the new <page>, unmarked",
       "{Page} is loaded into {frame} as the newest, not yet visited."},
  };
}

class Sieve {
 public:
  explicit Sieve(const Setup& setup) : queue_(0, setup.room()), visited_(setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(mark);
    visited_.set(cache, frame, true);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      while (visited_[hand_]) {
        cache.beginAction(spare);
        visited_.set(cache, hand_, false);
        moveHand(cache, queue_.towardFront(hand_));
      }
      const Frame newer = queue_.towardFront(hand_);
      cache.beginAction(evictAtHand);
      queue_.evict(cache, hand_);
      moveHand(cache, newer);
    }
    cache.beginAction(enter);
    queue_.pushFront(cache, cache.load());
    if (hand_ == noSlot) moveHand(cache, noSlot);
  }

  void startBit(auto& cache, Frame frame, bool value) { visited_.set(cache, frame, value); }

  void reset(Frame used) {
    queue_.clear();
    visited_.reset(used);
    hand_ = noSlot;
  }

  void describe(Picture& picture) const {
    queue_.describe(picture, {"", "newest", "oldest", picture.frameCount});
    visited_.describe(picture, "V", "visited");
    picture.hand = hand_;
  }

 private:
  // Past the newest page, at noSlot, the hand wraps to the oldest.
  void moveHand(auto& cache, Frame frame) {
    hand_ = frame == noSlot ? queue_.back() : frame;
    cache.emitEvent(Event::Kind::hand, hand_);
  }

  SlotList queue_;
  ReferenceBits visited_;
  Frame hand_ = noSlot;
};

}  // namespace

PolicyInfo sievePolicy() {
  return {.name = "sieve",
          .title = "SIEVE",
          .summary =
              "A hand walks a FIFO queue from old to new and evicts the first page not "
              "visited; survivors stay where they are.",
          .rule = rule,
          .make = simulate<Sieve>};
}

}  // namespace clockhand
