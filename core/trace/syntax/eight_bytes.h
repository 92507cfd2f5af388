#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

// Work on eight bytes of text at once, in an ordinary register.
namespace clockhand {

inline constexpr std::uint64_t eachByte = 0x0101010101010101;

// The first byte in the lowest bits.
inline std::uint64_t loadEight(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

// The top bit of each byte that is below `bound`, which is at most 128.
constexpr std::uint64_t bytesBelow(std::uint64_t word, unsigned bound) {
  return ~(((word | eachByte * 0x80) - eachByte * bound) | word) & eachByte * 0x80;
}

// Those top bits side by side, the first byte's lowest.
constexpr std::uint64_t gatherTopBits(std::uint64_t word) {
  return (word >> 7) * 0x0102040810204080 >> 56;
}

}  // namespace clockhand
