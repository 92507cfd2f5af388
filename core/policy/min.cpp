#include "core/engine/policy_simulator.h"
#include "core/policy/parts/min_tracks.h"
#include "core/policy/parts/tournament.h"

namespace clockhand {
namespace {

enum : Line { lookAhead = 1, evictUnneeded, evictFurthest, enter };

Rule rule(const PolicySpec& spec) {
  const std::string tie =
      spec.value("tie") == "frame" ? "in the lowest <frame>" : "used longest ago";
  return {
      {"if the <page> is in <a frame>:"},
      {"  look up its next use", "{next}"},
      {"else:\n  if <full>:\n    if some <page>s are not used again:\n      evict the one " + tie,
       "{Page} is not used again, so it is the victim{tied:; of several such <page>s, MIN takes "
       "the one " +
           tie + "}."},
      {"    else evict the <page> whose\n      next use is furthest away",
       "{Page} is not needed until {step} {note}, later than any other, so it is the victim."},
      {"  load the new <page>", "{Page} is loaded into {frame}. {next}"},
  };
}

// A frame's rank is the time of its next use. Pages that are never used again rank above all
// times, in the order of the tie rule.
class Min {
 public:
  explicit Min(const Setup& setup)
      : nextUses_(setup.trace->nextUses()),
        preloadLength_(static_cast<Position>(setup.trace->preload().size())),
        tiesByAge_(setup.spec.value("tie") == "lru"),
        ranks_(setup.room()) {}

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(lookAhead);
    ranks_.raise(frame, rankByNextUse(cache.now()));
    cache.emitEvent(Event::Kind::note, frame, nextUse(frame));
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      const Frame victim = ranks_.winner();
      cache.beginAction(nextUse(victim) == never ? evictUnneeded : evictFurthest);
      cache.evict(victim);
    }
    cache.beginAction(enter);
    const Frame frame = cache.load();
    ranks_.set(frame, rankByNextUse(cache.now()));
    cache.emitEvent(Event::Kind::note, frame, nextUse(frame));
  }

  void reset(Frame used) { ranks_.reset(used); }

  void describe(Picture& picture) const {
    picture.addNotes("next use", Picture::NoteStyle::nextUse,
                     [this](Frame frame) { return nextUse(frame); });
  }

 private:
  Tournament::Rank rankByNextUse(Position now) const {
    const Tournament::Rank next = nextUses_[now];
    return next == never && tiesByAge_ ? next + (never - now) : next;
  }

  // As the user counts steps.
  Position nextUse(Frame frame) const {
    const Tournament::Rank rank = ranks_.rank(frame);
    return rank >= never ? never : static_cast<Position>(rank) - preloadLength_ + 1;
  }

  std::span<const Position> nextUses_;
  Position preloadLength_;
  bool tiesByAge_;
  Tournament ranks_;
};

}  // namespace

PolicyInfo minPolicy() {
  return {.name = "min",
          .aliases = {"opt", "optimal", "belady"},
          .title = "MIN",
          .menuName = "MIN (optimal)",
          .summary =
              "The optimum (OPT): evict the page that is needed last. No policy has fewer "
              "misses.",
          .options = {{.name = "tie",
                       .label = "Among pages not used again",
                       .phrase = "ties by {}",
                       .defaultValue = "lru",
                       .choices = {"lru", "frame"}}},
          .rule = rule,
          .make = simulate<Min>,
          .fastPaths = minFastPaths,
          .needsFuture = true};
}

}  // namespace clockhand
