#pragma once

#include <cstdint>
#include <vector>

namespace clockhand {

// A doubly linked list of distinct small integers, linked through an array: every change is O(1)
// and none allocates.
class IndexList {
 public:
  using Index = std::uint32_t;
  static constexpr Index none = UINT32_MAX;

  // Holds indexes below `limit`.
  explicit IndexList(Index limit = 0) : links_(std::size_t{limit} + 1) { at(none) = {none, none}; }
  void raiseLimit(Index limit) { links_.resize(std::size_t{limit} + 1); }

  Index size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool contains(Index index) const { return at(index).next != absent; }

  // Each is `none` where there is no such element.
  Index front() const { return at(none).next; }
  Index back() const { return at(none).previous; }
  Index next(Index index) const { return at(index).next; }
  Index previous(Index index) const { return at(index).previous; }

  // `index` must not be in the list. If `before` is `none`, it goes to the back.
  void insert(Index index, Index before) {
    const Index after = at(before).previous;
    at(index) = {after, before};
    at(after).next = index;
    at(before).previous = index;
    ++size_;
  }
  void pushFront(Index index) {
    const Index first = front();
    at(index) = {none, first};
    at(first).previous = index;
    at(none).next = index;
    ++size_;
  }

  // `index` must be in the list.
  void remove(Index index) {
    // A load of the whole link would have to wait for recent stores to its halves.
    const Index after = previous(index);
    const Index before = next(index);
    at(after).next = before;
    at(before).previous = after;
    at(index).next = absent;
    --size_;
  }
  void moveToFront(Index index) {
    remove(index);
    pushFront(index);
  }

  // Takes time in proportion to the size, not the limit.
  void clear() {
    while (!empty()) remove(front());
  }

  std::vector<Index> elements() const {
    std::vector<Index> inOrder;
    inOrder.reserve(size_);
    for (Index index = front(); index != none; index = next(index)) inOrder.push_back(index);
    return inOrder;
  }

 private:
  static constexpr Index absent = none - 1;
  struct Link {
    Index previous = absent;
    Index next = absent;
  };

  // `none` wraps round to link 0, which closes the list into a circle: the ends need no branch.
  Link& at(Index index) { return links_[static_cast<Index>(index + 1)]; }
  const Link& at(Index index) const { return links_[static_cast<Index>(index + 1)]; }

  std::vector<Link> links_;
  Index size_ = 0;
};

}  // namespace clockhand
