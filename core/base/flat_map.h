// A hash map that keeps its entries in one array. The order of its entries differs between builds.
#pragma once

#include <string>
#include <string_view>

#ifdef CLOCKHAND_NO_ABSEIL
#include <boost/unordered/unordered_flat_map.hpp>
#else
#include <absl/container/flat_hash_map.h>
#endif

namespace clockhand {

template <class Key, class Value>
#ifdef CLOCKHAND_NO_ABSEIL
using FlatMap = boost::unordered_flat_map<Key, Value>;
#else
using FlatMap = absl::flat_hash_map<Key, Value>;
#endif

// What a map of strings takes for a key. Abseil copies it only for a new entry.
#ifdef CLOCKHAND_NO_ABSEIL
inline std::string keyView(std::string_view key) {
  return std::string(key);
}
#else
inline absl::string_view keyView(std::string_view key) {
  return {key.data(), key.size()};
}
#endif

// Says that `key` will be looked up soon. Only Abseil can make use of it.
template <class Key, class Value>
void prefetch(const FlatMap<Key, Value>& map, const Key& key) {
  if constexpr (requires { map.prefetch(key); }) map.prefetch(key);
}

}  // namespace clockhand
