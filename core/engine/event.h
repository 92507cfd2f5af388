#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/trace/reference.h"

namespace clockhand {

// Frames count from 0 here. People count them from PolicySpec::firstFrame().
using Frame = std::uint32_t;
// A ghost is the remembered name of an evicted page, as in ARC's lists B1 and B2. A slot is the
// index of a frame or of a ghost: the frames come first, and the ghosts follow them.
using Slot = std::uint32_t;
inline constexpr Slot noSlot = UINT32_MAX;

// An index into a policy's rule, the pseudocode that the user sees. Line 0 looks the page up.
using Line = std::uint8_t;
inline constexpr Line lookUpLine = 0;
inline constexpr Line noLine = UINT8_MAX;  // Sync and flush belong to no policy's rule.

// One thing that happened during a step. Applied in order to the picture before the step, a
// step's events give the picture after it.
struct Event {
  enum class Kind : std::uint8_t {
    hit,   // In a cache with levels, `value` is the level, from 1; otherwise 0.
    miss,  // The same, for the last level.
    sync,
    flush,         // Empties the cache; its write-backs come before it.
    announce,      // A phase of the rule begins, such as lap number `value`.
    inspect,       // The policy looks at `slot`.
    victim,        // `slot` is chosen; `line` is the reason.
    writeBack,     // Clears the dirty bit.
    evict,         // Empties the frame.
    load,          // `page` fills the frame, with clear bits.
    remember,      // The evicted `page` becomes the ghost in `slot`.
    forget,        // Drops that ghost.
    referenceBit,  // Becomes `value`.
    dirtyBit,      // Becomes 1.
    note,          // Becomes `value`.
    hand,          // Moves to `slot`.
    gauge,         // Becomes `level`.
    enter,         // `slot` enters list `to`, in front of `before`.
    move,          // The same, out of list `from`.
    leave,         // `slot` leaves list `from`.
    pickSet,       // `page` belongs to set `value`, in which the rest of the step happens.
    levelMiss,     // Level `value` does not have `page`, so the search goes on.
    directWrite,   // The write goes on to the next level, or to the store.
    invalidate,    // Empties a TLB's entry, whose page has left memory.
    treeBit,       // Node `value` / 2 of the set's tree becomes `value` % 2, on the way to `slot`.
  };

  Kind kind = Kind::hit;
  Slot slot = noSlot;
  std::uint32_t value = 0;
  std::uint8_t from = 0;
  std::uint8_t to = 0;
  Slot before = noSlot;  // noSlot is the back of the list.
  double level = 0;
  PageId page = noPage;  // The page in `slot`; for a miss, the missing page.
  Line line = noLine;
  bool startsAction = false;
  std::uint32_t set = 0;  // Whose lists, hand or gauge it changes, in a cache with sets.

  bool operator==(const Event&) const = default;
};

// An action is a run of events that a person sees as one thing, such as "clear the bit and move the
// hand". Its first event is its subject.
using Action = std::span<const Event>;

std::vector<Action> actionsOf(std::span<const Event> events);

// The first event of this kind, or null.
const Event* findEvent(std::span<const Event> events, Event::Kind kind);

// The pages of a step's events of this kind. Its evictions are in frame order.
std::vector<PageId> pagesOf(std::span<const Event> events, Event::Kind kind);

}  // namespace clockhand
