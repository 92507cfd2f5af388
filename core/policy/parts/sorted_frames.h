#pragma once

#include <algorithm>

#include "core/engine/picture.h"

// For a policy that finds its victim without a list, but is best seen as one. The list has the
// frames whose `keyOf(frame)` is not 0, from the lowest key; no two keys are equal.
namespace clockhand {

void describeSorted(Picture& picture, Picture::List look, const auto& keyOf) {
  for (Frame frame = 0; frame < picture.room; ++frame) {
    if (keyOf(frame) != 0) look.slots.push_back(frame);
  }
  std::ranges::sort(look.slots, {}, keyOf);
  picture.shape = Picture::Shape::lists;
  picture.lists.push_back(std::move(look));
}

// Tells an `enter` or a `move` to the place that the slot's key now gives it.
template <class Cache>
void tellSorted(Cache& cache, Event event, Frame room, const auto& keyOf) {
  if constexpr (Cache::narrated) {
    for (Frame other = 0; other < room; ++other) {
      if (keyOf(other) <= keyOf(event.slot)) continue;
      if (event.before == noSlot || keyOf(other) < keyOf(event.before)) event.before = other;
    }
    cache.emitEvent(event);
  }
}

}  // namespace clockhand
