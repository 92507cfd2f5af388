#include <numeric>

#include "core/engine/policy_simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { countHit = 1, evictRarest, enter };

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  add 1 to its count",
       "Its count rises to {note}{tied:, and it goes ahead of the other <page>s with that count}."},
      {"else:\n  if <full>:\n    evict the lowest count; on a tie,\n      the least recently used",
       "{Page} has the lowest count, {note}{tied:, and of the <page>s with that count it has gone "
       "unused longest}, so it is the victim.",
       "",
       "{Page} has the lowest count, {note}, and of those <page>s its last use, at {used}, is the "
       "earliest, so it is the victim."},
      {"  load the new <page> with count 1", "{Page} is loaded into {frame} with count 1."},
  };
}

// One list, sorted by count and then by recency. Pages of equal count form a tier that knows its
// first page, so a page climbs to the next tier in O(1).
class Lfu {
 public:
  explicit Lfu(const Setup& setup)
      : order_(0, setup.room()),
        tierOf_(setup.room()),
        tiers_(setup.room()),
        freeTiers_(setup.room()) {
    std::iota(freeTiers_.begin(), freeTiers_.end(), 0);
  }

  void onHit(auto& cache, Frame frame) {
    const Tier from = tiers_[tierOf_[frame]];
    const Frame ahead = order_.towardFront(from.first);
    leaveTier(frame);
    const Frame before = joinTier(frame, from.count + 1, ahead, from.first);
    cache.beginAction(countHit);
    cache.emitEvent(Event::Kind::note, frame, from.count + 1);
    if (before != frame) order_.moveBefore(cache, frame, before);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictRarest);
      leaveTier(order_.back());
      order_.evict(cache, order_.back());
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    order_.insert(cache, frame, joinTier(frame, 1, order_.back(), noSlot));
    cache.emitEvent(Event::Kind::note, frame, 1);
  }

  void reset(Frame used) {
    for (Frame frame = 0; frame < used; ++frame) {
      if (tiers_[tierOf_[frame]].first == frame) freeTiers_.push_back(tierOf_[frame]);
    }
    order_.clear();
  }

  void describe(Picture& picture) const {
    order_.describe(picture, {"", "most used", "least used", picture.frameCount});
    picture.addNotes("count", Picture::NoteStyle::number,
                     [this](Frame frame) { return tiers_[tierOf_[frame]].count; });
  }

 private:
  struct Tier {
    std::uint32_t count = 0;
    Frame first = noSlot;
  };

  void leaveTier(Frame frame) {
    const std::uint32_t tier = tierOf_[frame];
    if (tiers_[tier].first != frame) return;
    const Frame next = order_.towardBack(frame);
    if (next != noSlot && tierOf_[next] == tier) {
      tiers_[tier].first = next;
    } else {
      freeTiers_.push_back(tier);
    }
  }

  // Makes `frame` the first of the tier for `count`. If that tier exists it ends at `ahead`;
  // if not, it begins in front of `behind`. Returns the frame to stand in front of.
  Frame joinTier(Frame frame, std::uint32_t count, Frame ahead, Frame behind) {
    if (ahead != noSlot && tiers_[tierOf_[ahead]].count == count) {
      tierOf_[frame] = tierOf_[ahead];
      return std::exchange(tiers_[tierOf_[frame]].first, frame);
    }
    tierOf_[frame] = freeTiers_.back();
    freeTiers_.pop_back();
    tiers_[tierOf_[frame]] = {count, frame};
    return behind;
  }

  SlotList order_;
  std::vector<std::uint32_t> tierOf_;
  std::vector<Tier> tiers_;
  std::vector<std::uint32_t> freeTiers_;
};

}  // namespace

PolicyInfo lfuPolicy() {
  return {.name = "lfu",
          .title = "LFU",
          .summary =
              "Least frequently used: evict the page with the fewest uses since its load; "
              "on a tie, the least recently used.",
          .rule = rule,
          .make = simulate<Lfu>,
          .ordersByUse = true};
}

}  // namespace clockhand
