#include "core/engine/fast_paths.h"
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

enum class Search { alternating, twoLap, cleaning };

Search searchOf(const PolicySpec& spec) {
  if (spec.value("search") == "cleaning") return Search::cleaning;
  return spec.value("search") == "alternating" ? Search::alternating : Search::twoLap;
}

// The cleaning search has no laps, so it reuses the numbers of the laps' four lines.
enum : Line { beginCleaning = firstLap, clearClean, clearDirty, cleanIdle };

void describeCleaning(Rule& lines) {
  lines[beginCleaning] = {"else:\n  if <full>:\n    turn the hand to (R 0, D 0):",
                          "The hand looks for (R 0, D 0): not referenced, and clean."};
  lines[clearClean] = {"      at (R 1, D 0), clear R",
                       "{Frame} is (R 1, D 0), so the hand sets R to 0 and passes.",
                       "The hand passes {frames}, which are (R 1, D 0), and clears each R."};
  lines[clearDirty] = {"      at (R 1, D 1), clear R",
                       "{Frame} is (R 1, D 1), so the hand sets R to 0 and passes; it stays dirty.",
                       "The hand passes {frames}, which are (R 1, D 1), and clears each R."};
  lines[cleanIdle] = {"      at (R 0, D 1), write it back",
                      "{Frame} is {now}(R 0, D 1), so {page} may stay, but it must be cleaned."};
}

Rule rule(const PolicySpec& spec) {
  const RuleLine clearing{"      pass the others, clearing R",
                          "{Frame} is {now}{bits}, so the hand {sets R to 0 and passes|passes it}.",
                          "The hand passes {frames}. Each has R 0 after that."};
  const RuleLine keeping{"      pass the others unchanged",
                         "{Frame} is {now}{bits}, so the hand passes it.",
                         "The hand passes {frames}."};
  const bool alternating = searchOf(spec) == Search::alternating;
  Rule lines{
      {"if the <page> is in <a frame>:"},
      {"  set R to 1; the hand stays",
       "Its reference bit {changes from 0 to|is already} 1, and the hand stays."},
      {"else:\n  if <full>:\n    go one lap for (R 0, D 0):",
       "Lap {value} looks for (R 0, D 0): not referenced, and clean."},
      alternating ? keeping : clearing,
      alternating
          ? RuleLine{"    if none, one lap for (R 0, D 1):",
                     "Lap {value} looks for (R 0, D 1): not referenced, but dirty."}
          : RuleLine{"    if none, one lap for D 1:", "Lap {value} looks for a dirty <page>."},
      alternating ? clearing : keeping,
      {alternating ? "    repeat until one is found; evict it"
                   : "    evict the <page> that was found",
       "{Frame} is {now}{bits}, so {page} is the victim."},
      {"  load the new <page> with R 1", "{Page} is loaded into {frame} with R 1."},
      {"  move the hand past it", "The hand moves on to {frame}."},
  };
  if (searchOf(spec) == Search::cleaning) describeCleaning(lines);
  if (searchOf(spec) == Search::twoLap) {
    lines.push_back({"  (if neither lap finds a <page>,\n    evict the one at the hand)",
                     "No <page> is dirty, so {page}, at the hand, is the victim."});
  }
  return lines;
}

// From this size on, a first lap that finds nothing would take most of the time.
constexpr Frame largeRing = 4096;

// A `large` ring keeps in live_ the 64-frame words in which a first lap has anything to do, and
// skips the rest. Where nearly all pages are dirty, few words are live.
template <bool cleaning, bool large>
class EnhancedSecondChance : public Ring {
 public:
  explicit EnhancedSecondChance(const Setup& setup)
      : Ring(setup), alternating_(searchOf(setup.spec) == Search::alternating) {
    if constexpr (large) live_.emplace(setup.room() / 64);
    markLive(0, setup.room());
  }

  void onHit(auto& cache, Frame frame) {
    cache.beginAction(setBit);
    referenced().set(cache, frame, true);
    if (!alternating_) markLive(frame, frame);
  }

  void onClean(auto&, Frame frame) { markLive(frame, frame); }

  void onMiss(auto& cache) {
    if (cache.full()) {
      cache.beginAction(search(cache) ? evictFound : evictUnfound);
      cache.evict(hand());
    }
    const Frame frame = loadAndMoveOn(cache, true, enter, moveOn);
    if (!alternating_) markLive(frame, frame);
  }

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): the engine calls it by type.
  void describe(Picture& picture) const {
    Ring::describe(picture);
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

  bool search(auto& cache) {
    if constexpr (cleaning) return searchCleaning(cache);
    return alternating_ ? searchAlternating(cache) : searchTwoLaps(cache);
  }

  bool searchCleaning(auto& cache) {
    cache.announce(beginCleaning);
    for (;; moveHandPast(cache, hand())) {
      const Frame frame = hand();
      const bool idle = !referenced()[frame];
      const bool dirty = cache.dirty().test(frame);
      if (idle && !dirty) return true;
      cache.inspect(idle ? cleanIdle : dirty ? clearDirty : clearClean, frame);
      idle ? cache.clean(frame) : referenced().set(cache, frame, false);
    }
  }

  bool searchAlternating(auto& cache) {
    for (std::uint32_t number = 1;; number += 2) {
      if (searchLap(cache, number, Bits::kept, idleAndClean)) return true;
      const Frame start = hand();
      const bool found = searchLap(cache, number + 1, Bits::cleared, idleAndDirty);
      // The second lap has cleared the reference bits of the frames that it passed.
      const bool wrapped = !found || hand() < start;
      markLive(start, wrapped ? cache.held() : hand());
      if (wrapped) markLive(0, hand());
      if (found) return true;
    }
  }

  bool searchTwoLaps(auto& cache) {
    return searchLap(cache, 1, Bits::cleared, idleAndClean) ||
           searchLap(cache, 2, Bits::kept, anyDirty);
  }

  bool searchLap(auto& cache, std::uint32_t number, Bits bits, const auto& wanted) {
    const bool first = number % 2 == 1;
    cache.announce(first ? firstLap : secondLap, number);
    const auto words = [&](BitSet::Index index) {
      return wanted(referenced().word(index), cache.dirty().word(index));
    };
    if constexpr (large && !std::remove_reference_t<decltype(cache)>::narrated) {
      if (first) return lapOver(*live_, bits, words);
    }
    return lap(cache, first ? passInFirst : passInSecond, bits, words);
  }

  void markLive(Frame first, Frame last) {
    if constexpr (large) {
      for (Frame word = first / 64; word <= last / 64; ++word) live_->insert(word);
    }
  }

  bool alternating_;
  std::optional<SparseSet> live_;
};

std::unique_ptr<Simulator> simulateEnhanced(const Setup& setup) {
  if (searchOf(setup.spec) == Search::cleaning)
    return simulate<EnhancedSecondChance<true, false>>(setup);
  return setup.ofPool().room() < largeRing ? simulate<EnhancedSecondChance<false, false>>(setup)
                                           : simulate<EnhancedSecondChance<false, true>>(setup);
}

}  // namespace

PolicyInfo enhancedSecondChancePolicy() {
  return {.name = "enhanced-second-chance",
          .aliases = {"esc", "clock-m"},
          .title = "Enhanced second chance",
          .menuName = "Second chance/Enhanced, with the dirty bit",
          .summary =
              "Clock that also reads the dirty bit, and prefers a victim that needs no "
              "write-back.",
          .options = {{.name = "search",
                       .label = "Search for the victim",
                       .phrase = "{} search",
                       .defaultValue = "alternating",
                       .choices = {"alternating", "two-lap", "cleaning"}},
                      Ring::bitsOption(),
                      Ring::handOption()},
          .rule = rule,
          .make = simulateEnhanced,
          .fastPaths = ignoresRepeats};
}

}  // namespace clockhand
