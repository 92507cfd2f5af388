#pragma once

#include <cassert>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>

#include "core/labs/words/mru_cache.h"

namespace clockhand {

// Throws a UsageError that names both sizes if level 1 is the larger.
void requireLevel1Fits(std::uint32_t level1, std::uint32_t level2);

// Two MruCaches, of which level 2 always holds everything that level 1 holds. Each level counts
// its own NR and NH: level 2 is asked only after a miss in level 1.
template <class Item, class Hash = std::hash<Item>, class Equal = std::equal_to<Item>>
class TwoLevelCache {
 public:
  using Level = MruCache<Item, Hash, Equal>;

  TwoLevelCache(std::uint32_t level1, std::uint32_t level2) : level1_(level1), level2_(level2) {
    requireLevel1Fits(level1, level2);
  }

  const Level& level1() const { return level1_; }
  const Level& level2() const { return level2_; }
  std::uint64_t references() const { return level1_.references(); }
  std::uint64_t hits() const { return level1_.hits() + level2_.hits(); }

  // The cached item that equals `item`, now on top of both levels; null on a miss.
  const Item* get(const Item& item) {
    if (level1_.get(item)) return level2_.touch(item);
    const Item* found = level2_.get(item);
    if (found) level1_.add(*found);
    return found;
  }

  // Puts the item on top of both levels. Returns the item that this pushed out of the cache.
  std::optional<Item> add(Item item) {
    std::optional<Item> dropped = level2_.add(item);
    if (dropped) level1_.remove(*dropped);
    level1_.add(std::move(item));
    assert(level1_.size() <= level2_.size());
    return dropped;
  }

  std::optional<Item> remove(const Item& item) {
    // `item` may be what get() returned, which the first removal destroys.
    std::optional<Item> removed = level2_.remove(item);
    if (removed) level1_.remove(*removed);
    return removed;
  }

  std::optional<Item> write(Item item) { return add(std::move(item)); }

  void clear() {
    level1_.clear();
    level2_.clear();
  }

 private:
  Level level1_;
  Level level2_;
};

}  // namespace clockhand
