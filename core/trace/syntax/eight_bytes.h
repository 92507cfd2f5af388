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
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(&word, bytes, sizeof word);
  } else {
    for (int at = 7; at >= 0; --at) word = word << 8 | static_cast<unsigned char>(bytes[at]);
  }
  return word;
}

// The top bit of each byte that is below `bound`, which is at most 128.
constexpr std::uint64_t bytesBelow(std::uint64_t word, unsigned bound) {
  return ~(((word | eachByte * 0x80) - eachByte * bound) | word) & eachByte * 0x80;
}

// Packs the top bit of each byte into one byte, with the first byte's in bit 0.
constexpr std::uint64_t gatherTopBits(std::uint64_t word) {
  return (word >> 7) * 0x0102040810204080 >> 56;
}

// Joins neighbouring digits, then neighbouring pairs, then the two halves.
constexpr std::uint64_t valueOfEightDigits(std::uint64_t word) {
  word = (word & eachByte * 0x0f) * (10 * 0x100 + 1) >> 8;
  word = (word & 0x00ff00ff00ff00ff) * (100 * 0x10000 + 1) >> 16;
  return (word & 0x0000ffff0000ffff) * (10'000 * 0x100000000 + 1) >> 32;
}

}  // namespace clockhand
