#pragma once

#include <cstddef>
#include <vector>

#include "core/system/large_array.h"

namespace clockhand {

// As reserve(), but with preferHugePages().
template <class T>
void reserveLarge(std::vector<T>& values, std::size_t capacity) {
  if (capacity <= values.capacity()) return;
  std::vector<T> larger;
  larger.reserve(capacity);
  preferHugePages(larger.data());
  larger.assign(values.begin(), values.end());
  values.swap(larger);
}

// The same for resize().
template <class T>
void resizeLarge(std::vector<T>& values, std::size_t size, const T& value = {}) {
  reserveLarge(values, size);
  values.resize(size, value);
}

}  // namespace clockhand
