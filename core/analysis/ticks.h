#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace clockhand {

// The least of ... 0.5, 1, 2, 5, 10, 20 ... that is at least `least`, which is above 0.
double roundStep(double least);
// The greatest of those that is at most `most`.
double roundStepBelow(double most);

// The least whole round step that cuts `span` into at most `mostParts`.
std::uint32_t roundStride(std::uint32_t span, std::uint32_t mostParts);
// In ascending order: `first`, the multiples of that stride between the two, and `last`.
std::vector<std::uint32_t> roundNumbersBetween(std::uint32_t first, std::uint32_t last,
                                               std::uint32_t mostParts);

struct Tick {
  double value = 0;
  std::string text;  // "0.5", "2,000", "200k", "2.5M"
};

// The multiples of `step` from `least` to `most`.
std::vector<Tick> linearTicks(double least, double most, double step);

// At most about `room` round values for a logarithmic axis; `least` is above 0.
std::vector<Tick> logarithmicTicks(double least, double most, int room, bool whole = true);

}  // namespace clockhand
