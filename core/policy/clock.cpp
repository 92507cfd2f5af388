#include "core/engine/policy_simulator.h"
#include "core/policy/parts/ring.h"
#include "core/policy/parts/size_masks.h"

namespace clockhand {
namespace {

enum : Line { setBit = 1, spare, evictAtHand, enter, moveOn };

Rule rule(const PolicySpec& spec) {
  const std::string& bit = spec.value("load-bit");
  return {
      {"if the <page> is in <a frame>:"},
      {"  set its bit to 1; the hand stays",
       "Its reference bit {changes from 0 to|is already} 1, and the hand stays."},
      {"else:\n  if <full>:\n    while the bit at the hand is 1:\n      clear it and move the hand "
       "on",
       "{Frame} has bit 1, so the hand sets it to 0 and moves on.",
       "The bits of {frames} are 1, so the hand sets them to 0 as it passes."},
      {"    evict the <page> at the hand", "{Frame} {now}has bit 0, so {page} is the victim."},
      {"  load the new <page> with bit " + bit,
       "{Page} is loaded into {frame} with bit " + bit + "."},
      {"  move the hand past it", "The hand moves on to {frame}."},
  };
}

class Clock : public Ring {
 public:
  explicit Clock(const Setup& setup) : Ring(setup), loadBit_(setup.spec.value("load-bit") == "1") {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(setBit);
    referenced().set(cache, frame, true);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      // A lap that finds no clear bit has cleared them all, and ends where it began.
      lap(cache, spare, Bits::cleared,
          [this](BitSet::Index index) { return ~referenced().word(index); });
      cache.beginAction(evictAtHand);
      cache.evict(hand());
    }
    loadAndMoveOn(cache, loadBit_, enter, moveOn);
  }

 private:
  bool loadBit_;
};

}  // namespace

PolicyInfo clockPolicy() {
  return {.name = "clock",
          .title = "Clock",

          .summary =
              "A hand circles the frames, clears reference bits that are set, and evicts "
              "the first page whose bit is clear.",
          .options = {loadBitOption(), Ring::bitsOption(), Ring::handOption()},
          .rule = rule,
          .make = simulate<Clock>,
          .fastPaths = clockFastPaths};
}

}  // namespace clockhand
