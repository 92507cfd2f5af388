#include "core/report/narration/common_sentences.h"

#include "core/engine/hierarchy.h"
#include "core/report/narration/address_words.h"

namespace clockhand {
namespace {

using Kind = Event::Kind;

std::string absencePattern(const Replay& replay, const Hierarchy& hierarchy) {
  if (findEvent(replay.events, Kind::levelMiss)) return "It is not in level 2 either: a miss.";
  if (hierarchy.translates) return "The page table has no <frame> for {page}: a page fault.";
  if (hasTags(replay)) return "No valid <frame> of that set has tag {tag}: a miss.";
  if (!replay.before.sets.empty()) return "{Page} is not in that set: a miss.";
  return "{Page} is not in " + hierarchy.placeName() + ": a miss.";
}

std::string hitPattern(const Event& hit, const Replay& replay, const Hierarchy& hierarchy) {
  if (hit.value > 0) return "{Page} is in level {value}: a level-{value} hit.";
  if (hierarchy.depth == Hierarchy::tlbDepth) return "The TLB has {page} in {frame}: a TLB hit.";
  if (hasTags(replay)) return "{Frame} is valid and has tag {tag}: a hit.";
  const bool readsTable = hierarchy.translates && replay.timeline &&
                          !replay.timeline->outcomes()[replay.index].has(Outcome::tlbHit);
  return readsTable ? "The page table has {page} in {frame}: a hit."
                    : "{Page} is in {frame}: a hit.";
}

std::string missPattern(const Replay& replay, const Hierarchy& hierarchy) {
  if (hierarchy.depth == Hierarchy::tlbDepth) return "{Page} is not in the TLB: a TLB miss.";
  const bool inSet = !replay.before.sets.empty();
  std::string miss = absencePattern(replay, hierarchy);
  if (!findEvent(replay.events, Kind::load)) {
    return miss + (replay.before.frameCount > 0 ? " A write that misses loads nothing."
                                                : " With no <frames>, nothing is loaded.");
  }
  const Event& next = findEvent(replay.events, Kind::miss)[1];
  if (findEvent(replay.events, Kind::evict) || next.kind == Kind::announce) return miss;
  if (replay.before.gauge && replay.before.gauge->spansReferences) return miss;  // It just grows.
  return miss + (inSet ? " <A frame> of the set is empty." : " <A frame> is empty.");
}

}  // namespace

bool hasTags(const Replay& replay) {
  return replay.timeline && hasTags(*replay.timeline);
}

bool isCommon(Action action) {
  const Kind kind = action.front().kind;
  return kind == Kind::hit || kind == Kind::miss || kind == Kind::sync || kind == Kind::flush ||
         kind == Kind::writeBack || kind == Kind::evict || kind == Kind::dirtyBit ||
         kind == Kind::pickSet || kind == Kind::levelMiss || kind == Kind::directWrite ||
         kind == Kind::invalidate;
}

std::string commonPattern(Action action, bool many, const Replay& replay,
                          const Hierarchy& hierarchy) {
  const std::string store = hierarchy.storeName();
  switch (action.front().kind) {
    case Kind::pickSet:
      return "{Page} belongs to set {set}, since {choice}.";
    case Kind::levelMiss:
      return "{Page} is not in level {value}.";
    case Kind::hit:
      return hitPattern(action.front(), replay, hierarchy);
    case Kind::miss:
      return missPattern(replay, hierarchy);
    case Kind::directWrite:
      return "The write goes on to " + store + ".";
    case Kind::invalidate:
      return "{Page} has left memory, so its entry in the TLB is removed.";
    case Kind::dirtyBit:
      return "The write sets its dirty bit.";
    case Kind::writeBack:
      return many ? "The dirty {pages} are written back to " + store + "."
                  : "{Page} is dirty, so it is written back to " + store + ".";
    case Kind::evict:
      if (many) return "The {pages} leave their <frames>.";
      return findEvent(action, Kind::remember)
                 ? "{Page} leaves {frame}; only its name is kept, as a ghost."
                 : "{Page} leaves {frame}.";
    case Kind::sync:
      return findEvent(replay.events, Kind::writeBack)
                 ? "A sync writes back every dirty <page> and leaves it cached."
                 : "A sync, but no <page> is dirty, so there is nothing to write back.";
    default:
      return "The flush empties the cache and returns it to its starting state.";
  }
}

}  // namespace clockhand
