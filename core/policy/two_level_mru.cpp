#include "core/engine/fast_paths.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/slot_list.h"

namespace clockhand {
namespace {

enum : Line { level1Hit = 1, level2Hit, copyUp, evictBottom, enter, overflow };

Rule rule(const PolicySpec&) {
  return {
      {"search level 1, then level 2"},
      {"if the <page> is in level 1:\n  move it to the top of both",
       "It goes to the top of both levels."},
      {"else if it is only in level 2:\n  move it to the top there",
       "It goes to the top of level 2."},
      {"  copy it to the top of level 1", "A copy of {page} goes up to the top of level 1."},
      {"else:\n  if level 2 is full:\n    drop its bottom <page>",
       "{Page} is at the bottom of level 2, so it is the victim.", "",
       "{Page} was last used at {used}, the earliest, so it is at the bottom of level 2 and is the "
       "victim."},
      {"  add the new <page> on top of both", "{Page} is added on top of both levels."},
      {"if level 1 overflows:\n  drop its bottom <page>",
       "Level 1 is too full, so it drops {page}, which stays in level 2."},
  };
}

class TwoLevelMru {
 public:
  explicit TwoLevelMru(const Setup& setup)
      : level1Size_(static_cast<Frame>(setup.spec.number("l1").value_or((setup.frames + 1) / 2))),
        level1_(0, setup.room()),
        level2_(1, setup.room()) {}

  bool inLevel1(Frame frame) const { return level1_.contains(frame); }

  void onHit(auto& cache, Frame frame) {
    if (inLevel1(frame)) {
      cache.countLevel1Hit();
      cache.beginAction(level1Hit);
      level1_.moveToFront(cache, frame);
      level2_.moveToFront(cache, frame);
    } else {
      cache.beginAction(level2Hit);
      level2_.moveToFront(cache, frame);
      cache.beginAction(copyUp);
      addToLevel1(cache, frame);
    }
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      const Frame victim = level2_.back();
      cache.beginAction(evictBottom);
      level2_.evict(cache, victim);
      if (level1_.contains(victim)) level1_.remove(cache, victim);
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    level2_.pushFront(cache, frame);
    addToLevel1(cache, frame);
  }

  void reset(Frame) {
    level1_.clear();
    level2_.clear();
  }

  void describe(Picture& picture) const {
    level1_.describe(picture, {"Level 1", "top", "bottom", level1Size_});
    level2_.describe(picture, {"Level 2", "top", "bottom", picture.frameCount});
  }

 private:
  void addToLevel1(auto& cache, Frame frame) {
    level1_.pushFront(cache, frame);
    if (level1_.size() > level1Size_) {
      cache.beginAction(overflow);
      level1_.remove(cache, level1_.back());
    }
  }

  Frame level1Size_;
  SlotList level1_;
  SlotList level2_;
};

FastPaths fastPaths(const PolicySpec&, const Trace&) {
  return {.isStack = true};
}

}  // namespace

PolicyInfo twoLevelMruPolicy() {
  return {.name = "two-level-mru",
          .title = "Two-level MRU lists",
          .summary =
              "Two lists with the most recently used page on top. Level 2 has all the "
              "frames and includes level 1.",
          .options = {{.name = "l1",
                       .label = "Entries in level 1",
                       .phrase = "{} in level 1",
                       .kind = OptionInfo::Kind::frameCount,
                       .whenEmpty = "half"}},
          .rule = rule,
          .make = simulate<TwoLevelMru>,
          .fastPaths = fastPaths,
          .countsAs = "lru",
          .twoLevels = true,
          .ordersByUse = true};
}

}  // namespace clockhand
