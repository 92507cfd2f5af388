#pragma once

#include <cstdint>

namespace clockhand {

// Seeded numbers (SplitMix64) that are the same on every platform, which the standard
// library's distributions are not. Its whole state is one word, so it is cheap to checkpoint.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
  }

  // Uniform in 0 to bound - 1; `bound` is at least 1.
  std::uint64_t below(std::uint64_t bound) {
    for (;;) {
      const std::uint64_t drawn = next();
      const std::uint64_t value = drawn % bound;
      if (drawn - value <= -bound) return value;  // Rejection avoids modulo bias.
    }
  }

  // Uniform in [0, 1).
  double fraction() { return static_cast<double>(next() >> 11) * 0x1p-53; }

 private:
  std::uint64_t state_;
};

}  // namespace clockhand
