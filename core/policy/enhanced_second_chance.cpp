#include "core/engine/policy_simulator.h"
#include "core/policy/parts/ring.h"

namespace clockhand {
namespace {

enum : Line {
  setBit = 1,
  firstLap,
  passInFirst,
  secondLap,
  passInSecond,
  evictFound,
  enter,
  moveOn,
  evictUnfound
};

Rule rule(const PolicySpec& spec) {
  const RuleLine clearing{"      pass the others, clearing R",
                          "Frame {frame} is not that, so the hand passes and leaves its R at 0.",
                          "The hand passes {frames}, leaving each R at 0."};
  const RuleLine keeping{"      pass the others unchanged",
                         "Frame {frame} is not that, so the hand passes it.",
                         "The hand passes {frames}."};
  const bool alternating = spec.value("search") == "alternating";
  Rule lines{
      {"if the page is in a frame:"},
      {"  set R to 1; the hand stays", "Its reference bit is set to 1, and the hand stays."},
      {"else:\n  if no frame is empty:\n    go one lap for (R 0, D 0):",
       "Lap {value} looks for (R 0, D 0): not referenced, and clean."},
      alternating ? keeping : clearing,
      alternating
          ? RuleLine{"    if none, one lap for (R 0, D 1):",
                     "Lap {value} looks for (R 0, D 1): not referenced, but dirty."}
          : RuleLine{"    if none, one lap for D 1:", "Lap {value} looks for a dirty page."},
      alternating ? clearing : keeping,
      {alternating ? "    repeat until one is found; evict it"
                   : "    evict the page that was found",
       "Frame {frame} fits, so page {page} is the victim."},
      {"  load the new page with R 1", "Page {page} is loaded into frame {frame} with R 1."},
      {"  move the hand past it", "The hand moves on to frame {frame}."},
  };
  if (!alternating) {
    lines.push_back({"  (if neither lap finds a page,\n    evict the one at the hand)",
                     "No page is dirty, so page {page}, at the hand, is the victim."});
  }
  return lines;
}

class EnhancedSecondChance {
 public:
  explicit EnhancedSecondChance(const Setup& setup)
      : ring_(setup), alternating_(setup.spec.value("search") == "alternating") {}

  void onHit(auto& cache, Frame frame) {
    cache.act(setBit);
    ring_.referenced().set(cache, frame, true);
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      const bool found = alternating_ ? searchAlternating(cache) : searchTwoLaps(cache);
      cache.act(found ? evictFound : evictUnfound);
      cache.evict(ring_.hand());
    }
    cache.act(enter);
    const Frame frame = cache.load();
    ring_.referenced().set(cache, frame, true);
    cache.act(moveOn);
    ring_.restPast(cache, frame);
  }

  void setStart(Frame used) { ring_.setStart(used); }
  void reset(Frame used) { ring_.reset(used); }

  void describe(Picture& picture) const {
    ring_.describe(picture);
    picture.dirtyBitMatters = true;
  }

 private:
  using Word = BitSet::Word;
  static constexpr auto idleAndClean = [](Word referenced, Word dirty) {
    return ~referenced & ~dirty;
  };
  static constexpr auto idleAndDirty = [](Word referenced, Word dirty) {
    return ~referenced & dirty;
  };
  static constexpr auto anyDirty = [](Word, Word dirty) { return dirty; };

  bool searchAlternating(auto& cache) {
    for (std::uint32_t number = 1;; number += 2) {
      if (lap(cache, number, Ring::Bits::kept, idleAndClean)) return true;
      if (lap(cache, number + 1, Ring::Bits::cleared, idleAndDirty)) return true;
    }
  }

  bool searchTwoLaps(auto& cache) {
    return lap(cache, 1, Ring::Bits::cleared, idleAndClean) ||
           lap(cache, 2, Ring::Bits::kept, anyDirty);
  }

  bool lap(auto& cache, std::uint32_t number, Ring::Bits bits, const auto& wanted) {
    const bool first = number % 2 == 1;
    cache.act(first ? firstLap : secondLap);
    cache.tell(Event::Kind::announce, noSlot, number);
    return ring_.lap(cache, first ? passInFirst : passInSecond, bits, [&](BitSet::Index index) {
      return wanted(ring_.referenced().word(index), cache.dirty().word(index));
    });
  }

  Ring ring_;
  bool alternating_;
};

}  // namespace

PolicyInfo enhancedSecondChancePolicy() {
  return {.name = "enhanced-second-chance",
          .aliases = {"esc"},
          .title = "Enhanced second chance",
          .summary =
              "Clock that also reads the dirty bit, and prefers a victim that needs no "
              "write-back.",
          .options = {{.name = "search",
                       .label = "Search for the victim",
                       .defaultValue = "alternating",
                       .choices = {"alternating", "two-lap"}},
                      Ring::bitsOption(),
                      Ring::handOption()},
          .rule = rule,
          .make = simulate<EnhancedSecondChance>};
}

}  // namespace clockhand
