#include "core/base/random.h"

#include "core/engine/fast_paths.h"
#include "core/engine/policy_simulator.h"

namespace clockhand {
namespace {

enum : Line { keep = 1, evictDrawn, enter };

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  change nothing", "Nothing changes: this policy keeps no history."},
      {"else:\n  if <full>:\n    draw <a frame>; evict its <page>",
       "The draw falls on {frame}, so {page} is the victim."},
      {"  load the new <page>", "{Page} is loaded into {frame}."},
  };
}

class RandomVictim {
 public:
  explicit RandomVictim(const Setup& setup) : seed_(*setup.spec.number("seed")), random_(seed_) {}

  void onHit(auto& cache, Frame frame) { cache.inspect(keep, frame); }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictDrawn);
      cache.evict(static_cast<Frame>(random_.below(cache.held())));
    }
    cache.beginAction(enter);
    cache.load();
  }

  void reset(Frame) { random_ = Random(seed_); }
  void describe(Picture&) const {}

 private:
  std::uint64_t seed_;
  Random random_;
};

}  // namespace

PolicyInfo randomPolicy() {
  return {.name = "random",
          .title = "Random",
          .summary = "Evict a frame drawn by lot. The same seed gives the same run everywhere.",
          .options = {numberOption("seed", "Seed", "seed {}", "1", 0, UINT64_MAX)},
          .rule = rule,
          .make = simulate<RandomVictim>,
          .fastPaths = ignoresRepeats,
          .predictable = false};
}

}  // namespace clockhand
