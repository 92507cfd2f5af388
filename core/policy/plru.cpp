#include <bit>

#include <fmt/format.h>

#include "core/engine/fast_paths.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/bit_tree.h"

namespace clockhand {
namespace {

enum : Line { protect = 1, evictAtLeaf, enter, protectNew };

Rule rule(const PolicySpec&) {
  return {
      {"if the <page> is in <a frame>:"},
      {"  turn the bits on the way to it\n    to point away from it",
       "Each bit on the way to {frame} now points away from it."},
      {"else:\n  if <full>:\n    follow the bits from the root:\n      0 left, 1 right; evict "
       "there",
       "The bits lead from the root to {frame}, so {page} is the victim."},
      {"  load the new <page>", "{Page} is loaded into {frame}."},
      {"  turn the bits away from it", "Each bit on the way to {frame} now points away from it."},
  };
}

// Tree pseudo-LRU. The frames are the leaves of the tree.
class TreePlru {
 public:
  explicit TreePlru(const Setup& setup) : tree_(leavesOf(setup)) {}

  void onHit(auto& cache, Frame frame) { pointAway(cache, protect, frame); }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(evictAtLeaf);
      cache.evict(tree_.pointedLeaf());
    }
    cache.beginAction(enter);
    pointAway(cache, protectNew, cache.load());
  }

  void reset(Frame) { tree_ = BitTree(tree_.leaves()); }

  void describe(Picture& picture) const {
    picture.tree.assign(tree_.leaves(), {});
    for (Frame node = 1; node < tree_.leaves(); ++node) picture.tree[node] = tree_.bit(node);
  }

 private:
  // A large cache that never fills needs only the branch above the frames that do.
  static Frame leavesOf(const Setup& setup) {
    constexpr Frame alwaysWhole = 64;
    return std::min(setup.frames, std::max(std::bit_ceil(setup.room()), alwaysWhole));
  }

  void pointAway(auto& cache, Line line, Frame frame) {
    cache.inspect(line, frame);
    tree_.pointAwayFrom(frame);
    for (Frame node = tree_.leaves() + frame; node > 1; node /= 2) {
      cache.emitEvent(Event::Kind::treeBit, frame, node ^ 1);
    }
  }

  BitTree tree_;
};

std::string whyInvalid(const PolicySpec& spec, std::uint32_t frames) {
  if (frames == 0 || std::has_single_bit(frames)) return {};
  return fmt::format("plru needs a power of two of frames{}, such as 4 or 8, not {}.",
                     spec.ways() ? " in each set" : "", frames);
}

}  // namespace

PolicyInfo plruPolicy() {
  return {.name = "plru",
          .aliases = {"tree-plru"},
          .title = "Tree pseudo-LRU",
          .summary =
              "A tree of bits points away from the frames that were used last. The victim is where "
              "the bits lead.",
          .rule = rule,
          .make = simulate<TreePlru>,
          .fastPaths = ignoresRepeats,
          .whyInvalid = whyInvalid};
}

}  // namespace clockhand
