#include "core/base/text.h"
#include "core/engine/policy_simulator.h"
#include "core/policy/parts/sorted_frames.h"
#include "core/policy/parts/tournament.h"

namespace clockhand {
namespace {

enum : Line { noteEarlyUse = 1, noteUse, evictUnproven, evictOldest, enter };

// With a smaller k every hit is at least the kth use, and the rule leaves out noteEarlyUse.
constexpr std::uint64_t leastKWithEarlyUses = 3;

// The words that depend on k.
struct UseWords {
  std::string_view note;
  std::string_view unproven;
  std::string_view proven;
};

UseWords wordsFor(std::uint64_t k) {
  if (k == 1) return {"last use", "Not used", "Used"};
  if (k == 2) return {"2nd-last use", "Used once", "Used twice or more"};
  if (k == 3) return {"3rd-last use", "Fewer than 3 uses", "3 uses or more"};
  return {"kth-last use", "Fewer than k uses", "k uses or more"};
}

Rule rule(const PolicySpec& spec) {
  const std::string& k = spec.value("k");
  const std::string use(wordsFor(*spec.number("k")).note);
  const std::string unproven = "{Page} has fewer than " + k + " uses, and of such <page>s ";
  Rule lines{
      {"if the <page> is in <a frame>:"},
      {"  note the time of this use",
       "The use is noted, but the <page> still has fewer than " + k + ", so it keeps its place."},
      {"  with " + k + " uses or more, place it by\n    its " + use,
       "Its " + use + " is now {step} {note}. The <page>s stand in the order of that time."},
      {"else:\n  if <full>:\n    if some have fewer than " + k +
           " uses:\n      evict the one loaded first",
       unproven + "it was loaded first, so it is the victim.", "",
       unproven + "its load, at {loaded}, is the earliest, so it is the victim."},
      {"    else evict the <page> with the oldest\n      " + use,
       "The " + use + " of {page}, at {step} {note}, is the oldest, so it is the victim."},
      {"  load the new <page> with 1 use", "{Page} is loaded into {frame} with 1 use."},
  };
  if (spec.keepsHistory()) {
    replaceAll(lines[evictUnproven].text, "loaded first", "first used longest ago");
    lines[evictUnproven].says = unproven + "it was first used longest ago, so it is the victim.";
    lines[evictUnproven].saysOfTable.clear();
    lines[enter] = {"  load the new <page>, with the uses\n    that it had before",
                    "{Page} is loaded into {frame}, and its earlier uses count too."};
  }
  if (*spec.number("k") < leastKWithEarlyUses) lines.erase(lines.begin() + noteEarlyUse);
  return lines;
}

// O'Neil, O'Neil and Weikum's LRU-K. A page is proven once it has k uses. Unproven pages rank above
// all others, by the age of their first use. Every reference is a use, so the history of an evicted
// page need not be stored: the trace has it.
class LruK {
 public:
  explicit LruK(const Setup& setup)
      : k_(static_cast<std::uint32_t>(*setup.spec.number("k"))),
        uses_(std::size_t{setup.room()} * k_),
        oldest_(setup.room()),
        ranks_(setup.room()),
        previousUses_(setup.spec.keepsHistory() ? setup.trace->previousUses()
                                                : std::span<const Position>()) {}

  void onHit(auto& cache, Frame frame) {
    const std::uint8_t from = listOf(frame);
    recordUse(cache.now(), frame, from == proven);
    const std::uint8_t to = listOf(frame);
    act(cache, to == proven ? noteUse : noteEarlyUse);
    cache.emitEvent(to == proven ? Event::Kind::note : Event::Kind::inspect, frame, noteOf(frame));
    if (to == proven) tellPlace(cache, {.kind = Event::Kind::move, .slot = frame, .from = from});
  }

  void onMiss(auto& cache) {
    if (cache.full()) {
      const Frame victim = ranks_.winner();
      act(cache, listOf(victim) == proven ? evictOldest : evictUnproven);
      cache.evict(victim);
      cache.emitEvent({.kind = Event::Kind::leave, .slot = victim, .from = listOf(victim)});
    }
    act(cache, enter);
    const Frame frame = cache.load();
    oldest_[frame] = 0;
    if (previousUses_.empty()) {
      ranks_.set(frame, unprovenRank + (never - loads_++));
      recordUse(cache.now(), frame, false);
    } else {
      recall(cache.now(), frame, k_);
    }
    cache.emitEvent(Event::Kind::note, frame, noteOf(frame));
    tellPlace(cache, {Event::Kind::enter, frame});
  }

  void reset(Frame used) { ranks_.reset(used); }

  void describe(Picture& picture) const {
    const UseWords words = wordsFor(k_);
    describeSorted(picture, {words.unproven, "newest", "oldest", picture.frameCount, false},
                   [this](Frame frame) { return rankIn(unproven, frame); });
    describeSorted(picture, {words.proven, "latest", "oldest", picture.frameCount, false},
                   [this](Frame frame) { return rankIn(proven, frame); });
    picture.addNotes(words.note, Picture::NoteStyle::pastUse,
                     [this](Frame frame) { return noteOf(frame); });
  }

 private:
  static constexpr std::uint8_t unproven = 0;
  static constexpr std::uint8_t proven = 1;
  static constexpr Tournament::Rank unprovenRank = Tournament::Rank{1} << 32;

  void act(auto& cache, Line line) const {
    cache.beginAction(k_ < leastKWithEarlyUses ? line - 1 : line);
  }

  std::uint8_t listOf(Frame frame) const {
    return ranks_.rank(frame) >= unprovenRank ? unproven : proven;
  }
  Tournament::Rank rankIn(std::uint8_t list, Frame frame) const {
    return listOf(frame) == list ? ranks_.rank(frame) : 0;
  }
  std::uint32_t noteOf(Frame frame) const {
    return listOf(frame) == proven ? never - static_cast<Position>(ranks_.rank(frame)) + 1 : 0;
  }

  // Records the page's last `count` uses up to `use`, as far as it has had them.
  void recall(Position use, Frame frame, std::uint32_t count) {
    if (count > 1 && previousUses_[use] != never) {
      recall(previousUses_[use], frame, count - 1);
    } else {
      ranks_.set(frame, unprovenRank + (never - use));
    }
    recordUse(use, frame, false);
  }

  void recordUse(Position use, Frame frame, bool wasProven) {
    Position* uses = &uses_[std::size_t{frame} * k_];
    std::uint32_t& oldest = oldest_[frame];
    uses[oldest] = use;
    oldest = oldest + 1 == k_ ? 0 : oldest + 1;
    if (wasProven || oldest == 0) ranks_.set(frame, never - uses[oldest]);
  }

  void tellPlace(auto& cache, Event event) const {
    event.to = listOf(event.slot);
    tellSorted(cache, event, static_cast<Frame>(oldest_.size()),
               [&](Frame frame) { return rankIn(event.to, frame); });
  }

  std::uint32_t k_;
  std::vector<Position> uses_;         // For each frame, its last k uses in a circle.
  std::vector<std::uint32_t> oldest_;  // The place in that circle of the next use.
  Tournament ranks_;
  Position loads_ = 0;
  std::span<const Position> previousUses_;  // Empty if the history is dropped.
};

std::string whyInvalid(const PolicySpec& spec, std::uint32_t /*frames*/) {
  return spec.keepsHistory() && !spec.writeRules().allocate
             ? "history=keep counts every reference as a use, so it does not go with allocate=no."
             : "";
}

}  // namespace

PolicyInfo lruKPolicy() {
  return {.name = "lru-k",
          .title = "LRU-K",
          .summary =
              "Evict the page whose kth-last use is oldest. Pages with fewer than k uses go first, "
              "the one loaded longest ago.",
          .options = {numberOption("k", "Uses to look back (k)", "k = {}", "2", 1, 100),
                      {.name = "history",
                       .label = "Uses of evicted pages",
                       .phrase = "{} history",
                       .defaultValue = "drop",
                       .choices = {"drop", "keep"}}},
          .rule = rule,
          .make = simulate<LruK>,
          .whyInvalid = whyInvalid};
}

}  // namespace clockhand
