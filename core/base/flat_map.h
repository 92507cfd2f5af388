// Hash maps that keep their entries in one array, in an order that differs between builds.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include <boost/unordered/unordered_flat_map.hpp>

namespace clockhand {

template <class Key, class Value>
using FlatMap = boost::unordered_flat_map<Key, Value>;

struct StringHash : std::hash<std::string_view> {
  using is_transparent = void;  // NOLINT(readability-identifier-naming): Boost's name.
};

// Its find() takes a string_view, with no copy.
template <class Value>
using StringMap = boost::unordered_flat_map<std::string, Value, StringHash, std::equal_to<>>;

}  // namespace clockhand
