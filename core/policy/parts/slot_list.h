#pragma once

#include "core/base/index_list.h"
#include "core/engine/picture.h"

namespace clockhand {

// One of a policy's lists. It tells the cache of each change, so the picture can follow.
class SlotList {
 public:
  // `number` is its place among the picture's lists.
  SlotList(std::uint8_t number, Slot slots) : number_(number), list_(slots) {}

  Slot size() const { return list_.size(); }
  bool empty() const { return list_.empty(); }
  bool contains(Slot slot) const { return list_.contains(slot); }
  Slot front() const { return list_.front(); }
  Slot back() const { return list_.back(); }
  Slot towardFront(Slot slot) const { return list_.previous(slot); }
  Slot towardBack(Slot slot) const { return list_.next(slot); }

  void pushFront(auto& cache, Slot slot) {
    cache.emitEvent({.kind = Event::Kind::enter, .slot = slot, .to = number_, .before = front()});
    list_.pushFront(slot);
  }

  // In front of `before`, or at the back if that is noSlot.
  void insert(auto& cache, Slot slot, Slot before) {
    cache.emitEvent({.kind = Event::Kind::enter, .slot = slot, .to = number_, .before = before});
    list_.insert(slot, before);
  }

  void remove(auto& cache, Slot slot) {
    cache.emitEvent({.kind = Event::Kind::leave, .slot = slot, .from = number_});
    list_.remove(slot);
  }

  // `source` holds the slot, and may be this list.
  void takeToFront(auto& cache, SlotList& source, Slot slot) {
    source.list_.remove(slot);
    tellMove(cache, source, slot, front());
    list_.pushFront(slot);
  }
  void moveToFront(auto& cache, Slot slot) { takeToFront(cache, *this, slot); }

  void moveBefore(auto& cache, Slot slot, Slot before) {
    list_.remove(slot);
    tellMove(cache, *this, slot, before);
    list_.insert(slot, before);
  }

  // Returns the evicted page.
  PageId evict(auto& cache, Frame frame) {
    const PageId page = cache.evict(frame);
    remove(cache, frame);
    return page;
  }

  void forget(auto& cache, Slot ghost) {
    remove(cache, ghost);
    cache.forget(ghost);
  }

  void clear() { list_.clear(); }
  // For changes that need no event.
  IndexList& raw() { return list_; }

  // Lists must be described in the order of their numbers.
  void describe(Picture& picture, Picture::List look) const {
    picture.shape = Picture::Shape::lists;
    look.slots = list_.elements();
    picture.lists.push_back(std::move(look));
  }

 private:
  void tellMove(auto& cache, const SlotList& source, Slot slot, Slot before) const {
    cache.emitEvent({.kind = Event::Kind::move,
                     .slot = slot,
                     .from = source.number_,
                     .to = number_,
                     .before = before});
  }

  std::uint8_t number_;
  IndexList list_;
};

}  // namespace clockhand
