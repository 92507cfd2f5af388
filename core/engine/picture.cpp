#include "core/engine/picture.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/trace.h"

namespace clockhand {
namespace {

void insert(Picture::List& list, const Event& event) {
  list.slots.insert(std::ranges::find(list.slots, event.before), event.slot);
}

// The `part` is a set, or a whole picture that has none.
void restart(auto& part, Slot hand) {
  for (Picture::List& list : part.lists) list.slots.clear();
  part.hand = hand;
  if (part.gauge) part.gauge->level = part.gauge->start;
}

void empty(Picture& picture) {
  std::ranges::fill(picture.entries, Picture::Entry{});
  picture.tree.assign(picture.tree.size(), false);
  restart(picture, picture.shape == Picture::Shape::ring ? 0 : noSlot);
  for (std::uint32_t set = 0; set < picture.sets.size(); ++set) {
    restart(picture.sets[set], picture.hasRings() ? set * picture.ways() : noSlot);
  }
}

void rearrange(auto& part, const Event& event) {
  using enum Event::Kind;
  if (event.kind == hand) part.hand = event.slot;
  if (event.kind == gauge) part.gauge->level = event.level;
  if (event.kind == move || event.kind == leave)
    std::erase(part.lists[event.from].slots, event.slot);
  if (event.kind == move || event.kind == enter) insert(part.lists[event.to], event);
}

}  // namespace

std::string Picture::Gauge::levelText() const {
  return fmt::format("{:.12g}", std::round(level * 100) / 100);
}

std::optional<std::int64_t> Picture::noteValue(std::uint32_t note) const {
  if (noteStyle == NoteStyle::nextUse && note == never) return std::nullopt;
  if (noteStyle != NoteStyle::pastUse) return note;
  return note == 0 ? std::nullopt : std::optional(std::int64_t{note} - preloadLength);
}

Frame Picture::held() const {
  const auto frames = std::span(entries).first(room);
  return room - static_cast<Frame>(std::ranges::count_if(frames, &Entry::empty));
}

Picture Picture::dividedInto(std::uint32_t count) const {
  Picture whole = *this;
  whole.setShape = std::exchange(whole.shape, Shape::sets);
  whole.frameCount = whole.room = frameCount * count;
  whole.entries.assign(entries.size() * count, {});
  whole.lists.clear();
  whole.tree.clear();
  whole.hand = noSlot;
  whole.gauge.reset();
  whole.sets.reserve(count);
  return whole;
}

std::string Picture::noteText(std::uint32_t note) const {
  switch (noteStyle) {
    case NoteStyle::none:
      break;
    case NoteStyle::number:
      return grouped(note);
    case NoteStyle::nextUse:
      return note == never ? "never" : grouped(note);
    case NoteStyle::pastUse:
      if (note == 0) return "none";
      return note < preloadLength ? "-" + grouped(preloadLength - note)
                                  : grouped(note - preloadLength);
    case NoteStyle::byte:
      return fmt::format("{:08b}", note);
  }
  return {};
}

void Picture::apply(const Event& event) {
  using enum Event::Kind;
  switch (event.kind) {
    case hit:
    case miss:
    case sync:
    case announce:
    case inspect:
    case victim:
    case pickSet:
    case levelMiss:
    case directWrite:
      break;
    case treeBit:
      tree[event.set * (tree.size() / setCount()) + event.value / 2] = event.value % 2 != 0;
      break;
    case flush:
      empty(*this);
      break;
    case writeBack:
      entries[event.slot].dirty = false;
      break;
    case evict:
    case invalidate:
    case forget:
      assert(entries[event.slot].page == event.page);
      entries[event.slot] = {};
      break;
    case load:
    case remember:
      assert(entries[event.slot].empty());
      entries[event.slot] = {.page = event.page};
      break;
    case referenceBit:
      entries[event.slot].referenced = event.value != 0;
      break;
    case dirtyBit:
      entries[event.slot].dirty = true;
      break;
    case note:
      entries[event.slot].note = event.value;
      break;
    case Event::Kind::hand:
    case Event::Kind::gauge:
    case enter:
    case move:
    case leave:
      sets.empty() ? rearrange(*this, event) : rearrange(sets[event.set], event);
      break;
  }
}

void Picture::apply(std::span<const Event> events) {
  for (const Event& event : events) apply(event);
}

}  // namespace clockhand
