#include "core/engine/policy_simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line {
  promote = 1,
  raiseTarget,
  lowerTarget,
  evictUnkept,
  dropGhostOfT1,
  dropGhostOfT2,
  evictT1,
  evictT1OnTie,
  evictT2,
  enterT2,
  enterT1
};

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in T1 or T2:"},
      {"  move it to the front of T2", "It has been used again, so it goes to the front of T2."},
      {"else:\n  if its name is in B1, raise p,\n    the target size of T1",
       "Its name was in B1, so T1 evicted it too soon. That counts in favour of T1: its target "
       "size p is now {gauge}."},
      {"  if its name is in B2, lower p",
       "Its name was in B2, so T2 evicted it too soon. That counts in favour of T2, so the target "
       "size p of T1 is now {gauge}."},
      {"  if <full>:\n    if the <page> is not a ghost:\n      if T1 has all the <frames>, evict\n "
       "       its last <page> and keep no ghost",
       "T1 has all the <frames>, so {page}, its last, is the victim. There is no room for its "
       "ghost."},
      {"      else if T1 and B1 together are\n        as large as the cache,\n        forget the "
       "oldest ghost of B1",
       "T1 and B1 together may have only as many entries as the cache has <frames>. So {page}, the "
       "oldest ghost of B1, is forgotten."},
      {"      else if B1 and B2 together are\n        as large as the cache,\n        forget the "
       "oldest ghost of B2",
       "B1 and B2 together may have only as many ghosts as the cache has <frames>. So {page}, the "
       "oldest ghost of B2, is forgotten."},
      {"    if a victim is still needed:\n      if T1 is larger than p, evict its\n        last "
       "<page>; its name goes to B1",
       "T1 holds more <page>s than its target size p = {gauge}, so {page}, its last, is the "
       "victim."},
      {"      do the same if T1 has p <page>s\n        and the name was in B2",
       "T1 has exactly its target size p = {gauge}, and T2 needs room for its returning <page>. So "
       "{page}, the last of T1, is the victim."},
      {"      else evict the last <page> of T2;\n        its name goes to B2",
       "T1 holds no more <page>s than its target size p = {gauge}, so the last <page> of T2, "
       "{name}, is the victim."},
      {"  if it was a ghost, load it into T2",
       "{Page} was a ghost, so this is not its first use. It is loaded at the front of T2."},
      {"  else load it into T1", "{Page} is loaded at the front of T1."},
  };
}

// Megiddo and Modha, "ARC: A Self-Tuning, Low Overhead Replacement Cache", FAST 2003.
class Arc {
 public:
  static constexpr bool hasGhosts = true;

  explicit Arc(const Setup& setup)
      : frames_(setup.frames),
        t1_(0, setup.room()),
        b1_(1, setup.slotsWithGhosts()),
        t2_(2, setup.room()),
        b2_(3, setup.slotsWithGhosts()) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(promote);
    t2_.takeToFront(cache, t1_.contains(frame) ? t1_ : t2_, frame);
  }

  void onMiss(auto& cache) {
    const Slot ghost = cache.ghost();
    if (ghost == noSlot) {
      if (cache.full()) makeRoomForNewPage(cache);
      cache.beginAction(enterT1);
      t1_.pushFront(cache, cache.load());
      return;
    }
    const bool inB2 = b2_.contains(ghost);
    const double stride = std::max(inB2 ? ratio(b1_, b2_) : ratio(b2_, b1_), 1.0);
    target_ = std::clamp<double>(inB2 ? target_ - stride : target_ + stride, 0, frames_);
    cache.inspect(inB2 ? lowerTarget : raiseTarget, ghost);
    cache.emitEvent({.kind = Event::Kind::gauge, .level = target_});
    (inB2 ? b2_ : b1_).forget(cache, ghost);
    replace(cache, inB2);
    cache.beginAction(enterT2);
    t2_.pushFront(cache, cache.load());
  }

  void reset(Frame) {
    for (SlotList* list : {&t1_, &b1_, &t2_, &b2_}) list->clear();
    target_ = 0;
  }

  void describe(Picture& picture) const {
    t1_.describe(picture, {"T1: used once", "most recent", "least recent", frames_, false});
    b1_.describe(picture, {"B1: ghosts of T1", "newest", "oldest", frames_, false, true});
    t2_.describe(picture, {"T2: used again", "most recent", "least recent", frames_, false});
    b2_.describe(picture, {"B2: ghosts of T2", "newest", "oldest", frames_, false, true});
    picture.gauge = {"p, the target size of T1", target_, static_cast<double>(frames_)};
  }

 private:
  static double ratio(const SlotList& part, const SlotList& whole) {
    return static_cast<double>(part.size()) / whole.size();
  }

  void makeRoomForNewPage(auto& cache) {
    if (t1_.size() == frames_) {
      cache.beginAction(evictUnkept);
      t1_.evict(cache, t1_.back());
      return;
    }
    if (t1_.size() + b1_.size() == frames_) {
      cache.beginAction(dropGhostOfT1);
      b1_.forget(cache, b1_.back());
    } else if (b1_.size() + b2_.size() == frames_) {
      cache.beginAction(dropGhostOfT2);
      b2_.forget(cache, b2_.back());
    }
    replace(cache, false);
  }

  void replace(auto& cache, bool forGhostOfT2) {
    const bool overTarget = t1_.size() > target_ || (forGhostOfT2 && t1_.size() == target_);
    if (t2_.empty() || (!t1_.empty() && overTarget)) {
      cache.beginAction(t1_.size() > target_ ? evictT1 : evictT1OnTie);
      b1_.pushFront(cache, cache.remember(t1_.evict(cache, t1_.back())));
    } else {
      cache.beginAction(evictT2);
      b2_.pushFront(cache, cache.remember(t2_.evict(cache, t2_.back())));
    }
  }

  std::uint32_t frames_;
  SlotList t1_;
  SlotList b1_;
  SlotList t2_;
  SlotList b2_;
  double target_ = 0;
};

}  // namespace

PolicyInfo arcPolicy() {
  return {.name = "arc",
          .title = "ARC",
          .summary =
              "Adaptive replacement: one list holds pages used once, and another holds pages used "
              "again. "
              "A list grows when a page that it evicted is needed soon after.",
          .rule = rule,
          .make = simulate<Arc>};
}

}  // namespace clockhand
