#include "core/base/index_list.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/sorted_frames.h"

namespace clockhand {
namespace {

enum : Line { countHit = 1, evictCommonest, enter };

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  add 1 to its count", "Its count rises to {note}."},
      {"else:\n  if <full>:\n    evict the highest count; on a tie,\n      the one loaded longest "
       "ago",
       "{Page} has the highest count, {note}{tied:, and of the <page>s with that count it was "
       "loaded first}, so it is the victim.",
       "",
       "{Page} has the highest count, {note}, and of those <page>s its load, at {loaded}, is the "
       "earliest, so it is the victim."},
      {"  load the new <page> with count 1", "{Page} is loaded into {frame} with count 1."},
  };
}

// The victim has the highest key. Pages that were never hit wait in a queue. The others are in a
// heap, which stays small because they are the first to go.
class Mfu {
 public:
  explicit Mfu(const Setup& setup)
      : keys_(setup.room()), unhit_(setup.room()), places_(setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    if (unhit_.contains(frame)) {
      unhit_.remove(frame);
      places_[frame] = static_cast<Frame>(heap_.size());
      heap_.push_back(frame);
    }
    keys_[frame] += oneUse;
    raise(frame, places_[frame]);
    cache.beginAction(countHit);
    tellCount(cache, Event::Kind::move, frame);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      const Frame victim = takeVictim();
      cache.beginAction(evictCommonest);
      cache.evict(victim);
      cache.emitEvent(Event::Kind::leave, victim);
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    keys_[frame] = oneUse + (never - loads_++);
    unhit_.pushFront(frame);
    tellCount(cache, Event::Kind::enter, frame);
  }

  void reset(Frame used) {
    std::fill_n(keys_.begin(), used, 0);
    unhit_.clear();
    heap_.clear();
  }

  void describe(Picture& picture) const {
    describeSorted(picture, {"", "least used", "most used", picture.frameCount},
                   [this](Frame frame) { return keys_[frame]; });
    picture.addNotes("count", Picture::NoteStyle::number,
                     [this](Frame frame) { return countOf(frame); });
  }

 private:
  static constexpr std::uint64_t oneUse = std::uint64_t{1} << 32;

  std::uint32_t countOf(Frame frame) const {
    return static_cast<std::uint32_t>(keys_[frame] / oneUse);
  }

  void tellCount(auto& cache, Event::Kind change, Frame frame) const {
    cache.emitEvent(Event::Kind::note, frame, countOf(frame));
    tellSorted(cache, {change, frame}, static_cast<Frame>(keys_.size()),
               [this](Frame other) { return keys_[other]; });
  }

  Frame takeVictim() {
    if (heap_.empty()) {
      const Frame oldest = unhit_.back();
      unhit_.remove(oldest);
      return oldest;
    }
    // The gap at the top sinks to a leaf, and the heap's last frame rises from there.
    const Frame top = heap_.front();
    Frame gap = 0;
    for (std::size_t child = 1; child < heap_.size(); child = 2 * std::size_t{gap} + 1) {
      if (child + 1 < heap_.size() && keys_[heap_[child + 1]] > keys_[heap_[child]]) ++child;
      put(heap_[child], gap);
      gap = static_cast<Frame>(child);
    }
    if (gap + 1 < heap_.size()) raise(heap_.back(), gap);
    heap_.pop_back();
    return top;
  }

  void raise(Frame frame, Frame place) {
    for (; place > 0 && keys_[heap_[(place - 1) / 2]] < keys_[frame]; place = (place - 1) / 2) {
      put(heap_[(place - 1) / 2], place);
    }
    put(frame, place);
  }

  void put(Frame frame, Frame place) {
    heap_[place] = frame;
    places_[frame] = place;
  }

  std::vector<std::uint64_t> keys_;  // High bits: the count. Low bits: higher for an older load.
  IndexList unhit_;
  std::vector<Frame> heap_;
  std::vector<Frame> places_;  // By frame: its index in the heap.
  Position loads_ = 0;
};

}  // namespace

PolicyInfo mfuPolicy() {
  return {.name = "mfu",
          .title = "MFU",
          .summary =
              "Most frequently used: evict the page with the most uses since its load; on a tie, "
              "the one loaded longest ago.",
          .rule = rule,
          .make = simulate<Mfu>};
}

}  // namespace clockhand
