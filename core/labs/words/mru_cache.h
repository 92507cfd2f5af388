#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/base/index_list.h"

namespace clockhand {

// The data-structures lab's cache: a list of items with the most recently used on top, which
// drops its bottom item when it overflows. get, add, remove, write and clear are O(1), amortised
// as a hash table's insertions are.
//
// clear() only increments a generation number, the era. Entries of past eras sink to the bottom of
// the list, and are destroyed as their places are needed.
// Invariant: the list and the table hold the same entries, at most capacity(), of which the top
// size() are live.
template <class Item, class Hash = std::hash<Item>, class Equal = std::equal_to<Item>>
class MruCache {
 public:
  explicit MruCache(std::uint32_t capacity) : capacity_(capacity) {}
  // A copy's entries would point into the original.
  MruCache(MruCache&&) = default;
  MruCache& operator=(MruCache&&) = default;

  std::uint32_t capacity() const { return capacity_; }
  std::uint32_t size() const { return size_; }
  // The lab's NR and NH: the numbers of references and of hits. Only get() counts, and clear()
  // keeps the counts.
  std::uint64_t references() const { return references_; }
  std::uint64_t hits() const { return hits_; }

  // The cached item that equals `item`, now on top; null on a miss. Valid until the next change.
  const Item* get(const Item& item) {
    const Item* found = touch(item);
    ++references_;
    hits_ += found ? 1 : 0;
    return found;
  }

  // The same as get(), uncounted.
  const Item* touch(const Item& item) {
    const auto found = places_.find(item);
    if (found == places_.end() || !isLive(found->second)) return nullptr;
    order_.moveToFront(found->second);
    return &found->first;
  }

  // Puts the item on top, in place of an equal one. Returns the item that this pushed out, which
  // with no capacity is `item` itself.
  std::optional<Item> add(Item item) {
    if (capacity_ == 0) return item;
    remove(item);
    std::optional<Item> dropped;
    if (order_.size() == capacity_) dropped = take(order_.back());
    const Index place = freePlace();
    entries_[place] = {&places_.emplace(std::move(item), place).first->first, era_};
    order_.pushFront(place);
    ++size_;
    assert(size_ <= order_.size() && order_.size() == places_.size() && order_.size() <= capacity_);
    return dropped;
  }

  // Returns the cached item that equals `item`, if there was one.
  std::optional<Item> remove(const Item& item) {
    const auto found = places_.find(item);
    return found == places_.end() ? std::nullopt : take(found->second);
  }

  // The lab's name for a remove and then an add, which is what add() does.
  std::optional<Item> write(Item item) { return add(std::move(item)); }

  void clear() {
    ++era_;
    size_ = 0;
  }

  // From the top.
  std::vector<Item> items() const {
    std::vector<Item> inOrder;
    for (Index place = order_.front(); inOrder.size() < size_; place = order_.next(place)) {
      inOrder.push_back(*entries_[place].item);
    }
    return inOrder;
  }

 private:
  using Index = IndexList::Index;
  struct Entry {
    const Item* item = nullptr;  // A key of places_, whose nodes do not move.
    std::uint64_t era = 0;
  };

  bool isLive(Index place) const { return entries_[place].era == era_; }

  Index freePlace() {
    if (!free_.empty()) {
      const Index place = free_.back();
      free_.pop_back();
      return place;
    }
    entries_.emplace_back();
    order_.raiseLimit(static_cast<Index>(entries_.size()));
    return static_cast<Index>(entries_.size() - 1);
  }

  // Frees the place. Returns its item, unless that was of a past era.
  std::optional<Item> take(Index place) {
    auto node = places_.extract(*entries_[place].item);
    order_.remove(place);
    free_.push_back(place);
    if (!isLive(place)) return std::nullopt;
    --size_;
    return std::move(node.key());
  }

  std::uint32_t capacity_;
  std::uint32_t size_ = 0;
  std::uint64_t era_ = 0;
  std::uint64_t references_ = 0;
  std::uint64_t hits_ = 0;
  std::unordered_map<Item, Index, Hash, Equal> places_;
  std::vector<Entry> entries_;  // By place.
  std::vector<Index> free_;
  IndexList order_;
};

}  // namespace clockhand
