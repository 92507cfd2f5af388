#include "core/engine/policy_simulator.h"
#include "core/policy/parts/ring.h"

namespace clockhand {
namespace {

enum : Line { countHit = 1, spare, evictAtHand, enter, moveOn };

Rule rule(const PolicySpec& spec) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  add 1 to its count, up to " + spec.value("max"),
       "Its count {goes up to|is already at its limit of} {note}, and the hand stays."},
      {"else:\n  if <full>:\n    while the count at the hand is not 0:\n      take 1 from it; move "
       "the hand on",
       "The hand lowers the count of {frame} to {note} and moves on.",
       "The hand passes {frames}, and takes 1 from a count each time."},
      {"    evict the <page> at the hand",
       "The count of {frame} is {now}0, so {page} is the victim."},
      {"  load the new <page> with count 1", "{Page} is loaded into {frame} with count 1."},
      {"  move the hand past it", "The hand moves on to {frame}."},
  };
}

// Each frame that the hand passes was paid for by a reference, so a miss is O(1) amortised.
class GeneralisedClock {
 public:
  explicit GeneralisedClock(const Setup& setup)
      : frames_(setup.frames),
        most_(static_cast<std::uint32_t>(*setup.spec.number("max"))),
        counts_(setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(countHit);
    setCount(cache, frame, std::min(counts_[frame] + 1, most_));
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      for (; counts_[hand_] > 0; moveHandPast(cache, hand_)) {
        cache.inspect(spare, hand_);
        setCount(cache, hand_, counts_[hand_] - 1);
      }
      cache.beginAction(evictAtHand);
      cache.evict(hand_);
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    setCount(cache, frame, 1);
    cache.beginAction(moveOn);
    moveHandPast(cache, frame);
  }

  void startBit(auto& cache, Frame frame, bool value) { setCount(cache, frame, value ? 1 : 0); }
  void startHand(Frame frame) { hand_ = frame; }

  void reset(Frame used) {
    std::fill_n(counts_.begin(), used, 0);
    hand_ = 0;
  }

  void describe(Picture& picture) const {
    picture.shape = Picture::Shape::ring;
    picture.hand = hand_;
    picture.addNotes("count", Picture::NoteStyle::number,
                     [this](Frame frame) { return counts_[frame]; });
  }

 private:
  void setCount(auto& cache, Frame frame, std::uint32_t count) {
    cache.emitEvent(Event::Kind::note, frame, count);
    counts_[frame] = count;
  }

  void moveHandPast(auto& cache, Frame frame) {
    hand_ = frame + 1 == frames_ ? 0 : frame + 1;
    cache.emitEvent(Event::Kind::hand, hand_);
  }

  std::uint32_t frames_;
  std::uint32_t most_;
  Frame hand_ = 0;
  std::vector<std::uint32_t> counts_;
};

}  // namespace

PolicyInfo gclockPolicy() {
  return {.name = "gclock",
          .title = "GCLOCK",
          .summary =
              "Clock with a count in place of the bit: a hit adds 1, the hand takes 1, and the "
              "first page at 0 is evicted.",
          .options = {numberOption("max", "Highest count", "counts up to {}", "3", 1, 65'535),
                      Ring::bitsOption(), Ring::handOption()},
          .rule = rule,
          .make = simulate<GeneralisedClock>};
}

}  // namespace clockhand
