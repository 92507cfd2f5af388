#include "core/engine/picture.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/trace.h"

namespace clockhand {
namespace {

void insert(Picture::List& list, const Event& event) {
  list.slots.insert(std::ranges::find(list.slots, event.before), event.slot);
}

void empty(Picture& picture) {
  std::ranges::fill(picture.entries, Picture::Entry{});
  for (Picture::List& list : picture.lists) list.slots.clear();
  picture.hand = picture.shape == Picture::Shape::ring ? 0 : noSlot;
  if (picture.gauge) picture.gauge->level = picture.gauge->start;
}

}  // namespace

std::string Picture::Gauge::levelText() const {
  return fmt::format("{:.12g}", std::round(level * 100) / 100);
}

std::string Picture::noteText(std::uint32_t note) const {
  switch (noteStyle) {
    case NoteStyle::none:
      break;
    case NoteStyle::number:
      return grouped(note);
    case NoteStyle::nextUse:
      return note == never ? "never" : grouped(note);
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
      break;
    case flush:
      empty(*this);
      break;
    case writeBack:
      entries[event.slot].dirty = false;
      break;
    case evict:
    case forget:
      entries[event.slot] = {};
      break;
    case load:
    case remember:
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
      this->hand = event.slot;
      break;
    case Event::Kind::gauge:
      this->gauge->level = event.level;
      break;
    case enter:
      insert(lists[event.to], event);
      break;
    case move:
      std::erase(lists[event.from].slots, event.slot);
      insert(lists[event.to], event);
      break;
    case leave:
      std::erase(lists[event.from].slots, event.slot);
      break;
  }
}

void Picture::apply(std::span<const Event> events) {
  for (const Event& event : events) apply(event);
}

}  // namespace clockhand
