#include "core/engine/policy_simulator.h"
#include "core/policy/parts/ticker.h"
#include "core/policy/parts/tournament.h"

namespace clockhand {
namespace {

enum : Line { setBit = 1, evictLowest, enter, tick };

Rule rule(const PolicySpec& spec) {
  const std::string& period = spec.value("tick");
  return {
      {"if the <page> is in <a frame>:"},
      {"  set its reference bit R to 1", "Its reference bit is set to 1."},
      {"else:\n  if <full>:\n    <page>s with R 0 go first; of those,\n      evict the smallest "
       "age\n    on a tie, take the lowest <frame>",
       "<Page>s with R 0 go first, and a smaller age means less recent use. In that order {page}, "
       "with age {note}, comes first, so it is the victim."},
      {"  load the new <page> with R 1, age 0",
       "{Page} is loaded into {frame} with R 1 and age 0."},
      {(period == "1" ? "after each reference" : "after every " + period + " references") +
           ", in each <frame>:\n  move the age's bits one place right\n  copy R into the leftmost "
           "bit\n  set R to 0",
       "The timer ticks: in each age the bits move one place right, and R becomes the leftmost "
       "bit. Then R is set to 0."},
  };
}

// A frame's history is nine bits, R above the age, so a tick is one shift. The shifts are put off
// until a history is read, so a tick costs nothing.
class Aging {
 public:
  explicit Aging(const Setup& setup)
      : stored_(setup.room()), ranks_(setup.room()), ticker_(setup) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(setBit);
    setHistory(cache, frame, historyOf(frame) | referenceBit);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictLowest);
      cache.evict(victim());
    }
    cache.beginAction(enter);
    setHistory(cache, cache.load(), referenceBit);
  }

  template <class Cache>
  void afterReference(Cache& cache) {
    if (!ticker_.ticks(cache, tick)) return;
    for (Frame frame = 0; Cache::narrated && frame < stored_.size(); ++frame) {
      if (historyOf(frame) != 0) tellHistory(cache, frame, historyOf(frame) >> 1);
    }
    ++ticks_;
    forgetSearch();
  }

  void startBit(auto& cache, Frame frame, bool value) {
    setHistory(cache, frame, value ? referenceBit : 0);
    forgetSearch();
  }

  void reset(Frame used) {
    std::fill_n(stored_.begin(), used, Stored{});
    ticker_.reset();
    forgetSearch();
  }

  void describe(Picture& picture) const {
    ticker_.describe(picture);
    picture.bitLetter = "R";
    picture.bitName = "reference bit";
    picture.addNotes("age", Picture::NoteStyle::byte,
                     [this](Frame frame) { return historyOf(frame) % referenceBit; });
    for (Frame frame = 0; frame < stored_.size(); ++frame) {
      picture.entries[frame].referenced = historyOf(frame) >= referenceBit;
    }
  }

 private:
  static constexpr std::uint32_t referenceBit = 256;
  static constexpr std::uint64_t historyBits = 9;

  // A history, with the tick count at which it was stored.
  struct Stored {
    std::uint64_t ticks = 0;
    std::uint32_t history = 0;
  };

  std::uint32_t historyOf(Frame frame) const {
    return stored_[frame].history >> std::min(ticks_ - stored_[frame].ticks, historyBits);
  }

  void setHistory(auto& cache, Frame frame, std::uint32_t history) {
    stored_[frame] = {ticks_, history};
    if (ranked_) rank(frame);
    tellHistory(cache, frame, history);
  }

  static void tellHistory(auto& cache, Frame frame, std::uint32_t history) {
    cache.emitEvent(Event::Kind::referenceBit, frame, history / referenceBit);
    cache.emitEvent(Event::Kind::note, frame, history % referenceBit);
  }

  // Between two ticks no history becomes 0, so the search for the lowest such frame goes on from
  // where it stopped. Only when there is none must the frames be ranked. Each frame that is passed
  // was used in the last nine ticks, so the search and the ranking are amortised over those uses.
  Frame victim() {
    const auto frames = static_cast<Frame>(stored_.size());
    while (searched_ < frames && historyOf(searched_) != 0) ++searched_;
    if (searched_ < frames) return searched_;
    if (!std::exchange(ranked_, true)) {
      for (Frame frame = 0; frame < frames; ++frame) rank(frame);
    }
    return ranks_.winner();
  }

  void rank(Frame frame) { ranks_.set(frame, 2 * referenceBit - historyOf(frame)); }

  void forgetSearch() {
    searched_ = 0;
    ranked_ = false;
  }

  std::vector<Stored> stored_;
  std::uint64_t ticks_ = 0;
  Frame searched_ = 0;  // No frame below this one has the history 0.
  Tournament ranks_;    // Out of date unless ranked_.
  bool ranked_ = false;
  Ticker ticker_;
};

}  // namespace

PolicyInfo agingPolicy() {
  return {.name = "aging",
          .title = "Aging",
          .summary =
              "Each page has an age of 8 bits that shows in which of the last 8 ticks it was used. "
              "Evict the page with the smallest age.",
          .options = {Ticker::option("1")},
          .rule = rule,
          .make = simulate<Aging>};
}

}  // namespace clockhand
