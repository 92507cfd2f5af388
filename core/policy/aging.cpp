#include "core/engine/policy_simulator.h"
#include "core/policy/parts/ticker.h"
#include "core/policy/parts/tournament.h"

namespace clockhand {
namespace {

enum : Line { setBit = 1, evictLowest, enter, tick };

Rule rule(const PolicySpec& spec) {
  return {
      {"if the page is in a frame:"},
      {"  set R to 1", "Its reference bit is set to 1."},
      {"else:\n  if no frame is empty:\n    evict the lowest (R, age);\n      on a tie, the lowest "
       "frame",
       "Frame {frame} is the first with the lowest R and age, {note}, so page {page} is the "
       "victim."},
      {"  load the new page: R 1, age 0",
       "Page {page} is loaded into frame {frame} with R 1 and age 0."},
      {"at a tick (every " + spec.value("tick") +
           "):\n  shift each age right\n  move R into its top bit",
       "The timer ticks: each age shifts right and takes R as its top bit, and R is cleared."},
  };
}

// A frame's history is nine bits, R above the age, so a tick is one shift.
class Aging {
 public:
  explicit Aging(const Setup& setup)
      : histories_(setup.room()), ranks_(setup.room()), ticker_(setup) {}

  void onHit(auto& cache, Frame frame) {
    cache.act(setBit);
    touch(cache, frame, histories_[frame]);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.act(evictLowest);
      cache.evict(ranks_.winner());
    }
    cache.act(enter);
    touch(cache, cache.load(), 0);
  }

  void afterReference(auto& cache) {
    if (!ticker_.ticks(cache, tick)) return;
    for (const Frame frame : recent_) {
      setHistory(cache, frame, histories_[frame] >> 1);
      ranks_.raise(frame, rankOf(frame));
    }
    std::erase_if(recent_, [this](Frame frame) { return histories_[frame] == 0; });
  }

  void reset(Frame used) {
    std::fill_n(histories_.begin(), used, 0);
    ranks_.reset(used);
    ticker_.reset();
    recent_.clear();
  }

  void describe(Picture& picture) const {
    ticker_.describe(picture);
    picture.bitLetter = "R";
    picture.bitName = "reference bit";
    picture.noteStyle = Picture::NoteStyle::byte;
    picture.noteName = "age";
    for (const Frame frame : recent_) {
      picture.entries[frame].referenced = histories_[frame] >= referenceBit;
      picture.entries[frame].note = histories_[frame] % referenceBit;
    }
  }

 private:
  static constexpr std::uint32_t referenceBit = 256;

  void touch(auto& cache, Frame frame, std::uint32_t age) {
    if (histories_[frame] == 0) recent_.push_back(frame);
    setHistory(cache, frame, age | referenceBit);
    ranks_.set(frame, rankOf(frame));
  }

  Tournament::Rank rankOf(Frame frame) const { return 2 * referenceBit - histories_[frame]; }

  void setHistory(auto& cache, Frame frame, std::uint32_t history) {
    histories_[frame] = history;
    cache.tell(Event::Kind::referenceBit, frame, history / referenceBit);
    cache.tell(Event::Kind::note, frame, history % referenceBit);
  }

  std::vector<std::uint32_t> histories_;
  Tournament ranks_;
  Ticker ticker_;
  std::vector<Frame> recent_;  // The frames whose history is not 0: a tick changes no other.
};

}  // namespace

PolicyInfo agingPolicy() {
  return {.name = "aging",
          .title = "Aging",
          .summary = "Each tick shifts the reference bit into an 8-bit age; evict the lowest.",
          .options = {Ticker::option("1")},
          .rule = rule,
          .make = simulate<Aging>};
}

}  // namespace clockhand
