#pragma once

#include <algorithm>
#include <cstddef>
#include <iterator>

// Detection goes by shares of a sample, so that a few broken lines do not sway it.
namespace clockhand {

std::size_t countIf(const auto& items, const auto& test) {
  return static_cast<std::size_t>(std::ranges::count_if(items, test));
}

// For more than half.
bool holdsForMost(const auto& items, const auto& test) {
  return countIf(items, test) * 2 > std::size(items);
}

constexpr bool nearlyAll(std::size_t part, std::size_t whole) {
  return part * 10 >= whole * 9;
}

}  // namespace clockhand
