#include "core/engine/policy_simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line {
  countHit = 1,
  recall,
  promote,
  evictSmall,
  dropGhost,
  reinsert,
  evictMain,
  enterMain,
  fillMain,
  enterSmall
};

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  add 1 to its count, up to 3", "Its count is now {note}; it keeps its place."},
      {"else:\n  if it is a ghost, take its name\n    out of the ghost queue",
       "Its name is in the ghost queue, so it was evicted not long ago. The name is taken out."},
      {"  if <full>, and Main has\n      no more than its share of <frames>:\n    while the oldest "
       "<page> of Small has\n      count 2 or 3, move it to Main",
       "{Page} is the oldest in Small. It was hit at least twice, so it moves to Main with count "
       "0.",
       "The oldest in Small, {pages}, were hit at least twice and move to Main with count 0."},
      {"    evict the oldest <page> of Small,\n      and keep its name as a ghost",
       "{Page} is the oldest in Small and its count is only {note}, so it is the victim."},
      {"    if the ghost queue is too long,\n      forget its oldest name",
       "The ghost queue has one name too many, so its oldest, {page}, is forgotten."},
      {"  if still <full>:\n    while the oldest <page> of Main has a\n      count above 0, take 1 "
       "from it\n      and make the <page> the newest",
       "{Page} is the oldest in Main, but its count is above 0. The count falls to {note}, and the "
       "<page> becomes the newest.",
       "The oldest in Main, {pages}, have counts above 0. Each loses 1 and becomes the newest."},
      {"    evict the oldest <page> of Main",
       "Main has more than its share of the <frames>. Its oldest <page>, {name}, has count 0, so "
       "it is the victim."},
      {"  if it was a ghost, load it into Main", "{Page} was a ghost, so it is loaded into Main."},
      {"  else if the cache is still filling and\n    Small has its share, load it into Main",
       "The cache is still filling and Small has its share of the <frames>, so {page} is loaded "
       "into Main."},
      {"  else load it into Small", "{Page} is loaded into Small with count 0."},
  };
}

class S3Fifo {
 public:
  static constexpr bool hasGhosts = true;

  explicit S3Fifo(const Setup& setup)
      : smallShare_(std::max(1U, setup.frames / 10)),
        mainShare_(setup.frames - std::min(setup.frames, smallShare_)),
        ghostShare_(setup.frames * 9 / 10),
        small_(0, setup.room()),
        main_(1, setup.room()),
        ghosts_(2, setup.slotsWithGhosts()),
        counts_(setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(countHit);
    setCount(cache, frame, std::min(counts_[frame] + 1, 3U));
  }

  void onMiss(auto& cache) {
    const bool wasGhost = cache.ghost() != noSlot;
    if (wasGhost) {
      cache.beginAction(recall);
      ghosts_.forget(cache, cache.ghost());
    }
    const bool smallIsFilled = !cache.full() && small_.size() >= smallShare_;
    if (cache.full() && (main_.size() > mainShare_ || !evictFromSmall(cache))) evictFromMain(cache);

    const Line entry = wasGhost ? enterMain : smallIsFilled ? fillMain : enterSmall;
    cache.beginAction(entry);
    const Frame frame = cache.load();
    (entry == enterSmall ? small_ : main_).pushFront(cache, frame);
    counts_[frame] = 0;
  }

  void reset(Frame used) {
    for (SlotList* list : {&small_, &main_, &ghosts_}) list->clear();
    std::fill_n(counts_.begin(), used, 0);
  }

  void describe(Picture& picture) const {
    small_.describe(picture, {"Small", "newest", "oldest", picture.frameCount, false});
    main_.describe(picture, {"Main", "newest", "oldest", picture.frameCount, false});
    ghosts_.describe(picture, {"Ghosts", "newest", "oldest", ghostShare_, true, true});
    picture.lists[0].share = std::min(smallShare_, picture.frameCount);
    picture.lists[1].share = mainShare_;
    picture.addNotes("count", Picture::NoteStyle::number,
                     [this](Frame frame) { return counts_[frame]; });
  }

 private:
  bool evictFromSmall(auto& cache) {
    while (!small_.empty() && counts_[small_.back()] >= 2) {
      cache.beginAction(promote);
      setCount(cache, small_.back(), 0);
      main_.takeToFront(cache, small_, small_.back());
    }
    if (small_.empty()) return false;
    cache.beginAction(evictSmall);
    ghosts_.pushFront(cache, cache.remember(small_.evict(cache, small_.back())));
    if (ghosts_.size() > ghostShare_) {
      cache.beginAction(dropGhost);
      ghosts_.forget(cache, ghosts_.back());
    }
    return true;
  }

  void evictFromMain(auto& cache) {
    while (counts_[main_.back()] > 0) {
      cache.beginAction(reinsert);
      setCount(cache, main_.back(), counts_[main_.back()] - 1);
      main_.moveToFront(cache, main_.back());
    }
    cache.beginAction(evictMain);
    main_.evict(cache, main_.back());
  }

  void setCount(auto& cache, Frame frame, std::uint32_t count) {
    counts_[frame] = count;
    cache.emitEvent(Event::Kind::note, frame, count);
  }

  std::uint32_t smallShare_;
  std::uint32_t mainShare_;
  std::uint32_t ghostShare_;
  SlotList small_;
  SlotList main_;
  SlotList ghosts_;
  std::vector<std::uint32_t> counts_;
};

}  // namespace

PolicyInfo s3FifoPolicy() {
  return {.name = "s3-fifo",
          .title = "S3-FIFO",
          .summary =
              "Three FIFO queues. New pages start in Small, and those that are hit move to Main. "
              "The third keeps the names of pages evicted from Small.",
          .rule = rule,
          .make = simulate<S3Fifo>};
}

}  // namespace clockhand
