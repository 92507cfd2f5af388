#pragma once

#include <algorithm>
#include <vector>

#include "core/engine/simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {

// The pages of a cache that grows and shrinks, in order of use. Its time counts references, from 1.
class ResidentSet {
 public:
  explicit ResidentSet(const Setup& setup) : order_(0, setup.room()), uses_(setup.room()) {}

  static RuleLine ceilingLine() {
    return {"  if <full>:\n    evict the least recently used",
            "The cache is at its limit, and {page} has gone unused longest, so it is the victim.",
            "",
            "The cache is at its limit, and {page} was last used at {used}, the earliest, so it is "
            "the victim."};
  }

  // Begins a reference, and returns its time.
  Position advance() { return ++time_; }
  Position time() const { return time_; }

  void refresh(auto& cache, Frame frame) {
    order_.moveToFront(cache, frame);
    noteUse(cache, frame);
  }

  // Drops every page whose last use was before `time`.
  void dropUnusedSince(auto& cache, Line line, Position time) {
    leaving_.clear();
    for (Frame frame = order_.back(); frame != noSlot && uses_[frame].time < time;) {
      leaving_.push_back(frame);
      frame = order_.towardFront(frame);
    }
    if (leaving_.size() > 1) sortLeaving();
    cache.drop(line, leaving_, [&](Frame frame) { order_.remove(cache, frame); });
  }

  // At the ceiling, the least recently used page first makes room.
  void load(auto& cache, Line ceilingLine, Line loadLine) {
    if (cache.full()) {
      cache.beginAction(ceilingLine);
      order_.evict(cache, order_.back());
    }
    cache.beginAction(loadLine);
    const Frame frame = cache.load();
    order_.pushFront(cache, frame);
    noteUse(cache, frame);
  }

  void reset() {
    order_.clear();
    time_ = 0;
  }

  // `most` is as many pages as the policy itself would ever hold.
  void describe(Picture& picture, std::string_view title, std::uint32_t most) const {
    order_.describe(picture,
                    {title, "most recent", "least recent", std::min(most, picture.room), false});
    picture.addNotes("last use", Picture::NoteStyle::pastUse,
                     [this](Frame frame) { return uses_[frame].step; });
  }

 private:
  struct Use {
    Position time = 0;
    Position step = 0;  // Syncs are steps too.
  };

  void noteUse(auto& cache, Frame frame) {
    uses_[frame] = {time_, cache.now() + 1};
    cache.emitEvent(Event::Kind::note, frame, cache.now() + 1);
  }

  [[gnu::noinline]] void sortLeaving() { std::ranges::sort(leaving_); }

  SlotList order_;
  std::vector<Use> uses_;  // By frame.
  std::vector<Frame> leaving_;
  Position time_ = 0;
};

}  // namespace clockhand
