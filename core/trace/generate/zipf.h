#pragma once

#include <cstdint>
#include <vector>

#include "core/base/random.h"

namespace clockhand {

// Draws rank k, from 0, with weight 1 / (k + 1)^skew, in constant time (Walker's alias method).
class Zipf {
 public:
  Zipf(std::uint32_t ranks, double skew);

  std::uint32_t draw(Random& random) const {
    const auto rank = static_cast<std::uint32_t>(random.below(columns_.size()));
    const Column column = columns_[rank];
    return random.next() >> 32 < column.keep ? rank : column.alias;
  }

 private:
  struct Column {
    std::uint32_t keep;  // The chance, in 2^-32, that the column gives its own rank.
    std::uint32_t alias;
  };
  std::vector<Column> columns_;
};

}  // namespace clockhand
