// What C++20's ranges lack, for short lists. Each takes time in proportion to the list.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

namespace clockhand {

template <class Projection = std::identity>
bool contains(const auto& items, const auto& value, Projection projection = {}) {
  return std::ranges::find(items, value, projection) != std::ranges::end(items);
}

// The first item whose projection equals `value`, or null.
auto* findBy(auto& items, const auto& value, auto projection) {
  const auto found = std::ranges::find(items, value, projection);
  return found == std::ranges::end(items) ? nullptr : &*found;
}

// The position of the first such item, or the size of the list.
template <class Projection = std::identity>
std::size_t positionOf(const auto& items, const auto& value, Projection projection = {}) {
  return static_cast<std::size_t>(std::ranges::distance(
      std::ranges::begin(items), std::ranges::find(items, value, projection)));
}

// The position of the first item that passes the test, or the size of the list.
std::size_t positionWhere(const auto& items, auto test) {
  return positionOf(items, true, test);
}

std::size_t countIf(const auto& items, const auto& test) {
  return static_cast<std::size_t>(std::ranges::count_if(items, test));
}

template <class Item>
void addOnce(std::vector<Item>& items, std::type_identity_t<Item> item) {
  if (!contains(items, item)) items.push_back(std::move(item));
}

// What `function`, which may be a member, gives for each item.
auto transformed(auto&& items, const auto& function) {
  std::vector<std::remove_cvref_t<decltype(std::invoke(function, *std::begin(items)))>> results;
  if constexpr (requires { std::size(items); }) results.reserve(std::size(items));
  for (auto&& item : items) results.push_back(std::invoke(function, item));
  return results;
}

}  // namespace clockhand
