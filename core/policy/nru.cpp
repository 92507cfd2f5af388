#include "core/engine/policy_simulator.h"
#include "core/policy/parts/reference_bits.h"
#include "core/policy/parts/ticker.h"
#include "core/policy/parts/tournament.h"

namespace clockhand {
namespace {

enum : Line { setBit = 1, evictLowest, enter, tick };

Rule rule(const PolicySpec& spec) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  set R to 1", "Its reference bit is set to 1, so it is in class {note}."},
      {"else:\n  if <full>:\n    class = 2 × R + D (1 if dirty)\n    evict the first of the lowest "
       "class",
       "The lowest class present is {note} and {frame} is its first, so {page} is the victim."},
      {"  load the new <page> with R 1",
       "{Page} is loaded into {frame} with R 1, in class {note}."},
      {"at a tick (every " + spec.value("tick") + "): clear every R",
       "The timer ticks and clears every reference bit."},
  };
}

// A hit lowers a frame's rank only until the next tick. So the tournament is not told, unless that
// frame would win.
class Nru {
 public:
  explicit Nru(const Setup& setup)
      : referenced_(setup.room()), ranks_(setup.room()), ticker_(setup) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(setBit);
    touch(cache, frame);
  }

  void onMiss(auto& cache) {
    const bool hasRoom = !cache.full();
    if (!hasRoom) {
      cache.beginAction(evictLowest);
      while (ranks_.rank(ranks_.winner()) != rankOf(cache, ranks_.winner()))
        update(cache, ranks_.winner());
      cache.evict(ranks_.winner());
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    touch(cache, frame);
    update(cache, frame, hasRoom);
  }

  void afterReference(auto& cache) {
    if (!ticker_.ticks(cache, tick)) return;
    for (const Frame frame : touched_) {
      referenced_.set(cache, frame, false);
      tellClass(cache, frame);
    }
    touched_.clear();
    for (const Frame frame : updated_) raise(cache, frame);
    updated_.clear();
  }

  void onClean(auto& cache, Frame frame) {
    tellClass(cache, frame);
    update(cache, frame);
  }

  void startBit(auto& cache, Frame frame, bool value) {
    if (value) return;  // The load has set it.
    std::erase(touched_, frame);
    referenced_.set(cache, frame, false);
    tellClass(cache, frame);
    raise(cache, frame);
  }

  void reset(Frame used) {
    referenced_.reset(used);
    ranks_.reset(used);
    ticker_.reset();
    updated_.clear();
    touched_.clear();
  }

  void describe(Picture& picture) const {
    referenced_.describe(picture);
    ticker_.describe(picture);
    picture.dirtyBitMatters = true;
    picture.addNotes("class", Picture::NoteStyle::number, [&](Frame frame) {
      return classOf(referenced_[frame], picture.entries[frame].dirty);
    });
  }

 private:
  static constexpr Tournament::Rank leastIdleRank = 2;

  static std::uint32_t classOf(bool referenced, bool dirty) {
    return (referenced ? 2 : 0) + (dirty ? 1 : 0);
  }

  void touch(auto& cache, Frame frame) {
    if (!referenced_[frame]) touched_.push_back(frame);
    referenced_.set(cache, frame, true);
    tellClass(cache, frame);
  }

  // The lowest class has the highest.
  Tournament::Rank rankOf(const auto& cache, Frame frame) const {
    return 3 - classOf(referenced_[frame], cache.dirty().test(frame));
  }
  void tellClass(auto& cache, Frame frame) const {
    cache.emitEvent(Event::Kind::note, frame,
                    classOf(referenced_[frame], cache.dirty().test(frame)));
  }

  void update(const auto& cache, Frame frame, bool isFresh = false) {
    if (isFresh || ranks_.rank(frame) >= leastIdleRank) updated_.push_back(frame);
    ranks_.set(frame, rankOf(cache, frame));
  }
  void raise(const auto& cache, Frame frame) {
    ranks_.raise(frame, std::max(rankOf(cache, frame), ranks_.rank(frame)));
  }

  ReferenceBits referenced_;
  Tournament ranks_;
  Ticker ticker_;
  std::vector<Frame> touched_;  // The frames whose bit is set, so that a tick need not search.
  std::vector<Frame> updated_;  // Those whose rank a tick may raise.
};

}  // namespace

PolicyInfo nruPolicy() {
  return {.name = "nru",
          .title = "NRU",
          .summary =
              "Not recently used: evict from the lowest class of (reference, dirty). A "
              "timer clears the reference bits.",
          .options = {Ticker::option("10")},
          .rule = rule,
          .make = simulate<Nru>};
}

}  // namespace clockhand
