#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>

namespace clockhand {

struct ScannedNumbers {
  std::size_t count = 0;
  std::size_t bytes = 0;  // Up to the last digit of the last number.
};

// Converts the decimal numbers at the start of `text` that spaces, tabs, line breaks or commas
// enclose. It works in whole blocks, and stops at any other byte, at a number beyond 64 bits and
// when `room` could not hold another block's numbers.
ScannedNumbers scanNumbers(std::string_view text, std::span<std::uint64_t> room);

inline constexpr std::size_t scanBlockBytes = 64;

// One bit for each byte of a block, the first byte in the lowest bit.
struct BlockMasks {
  std::uint64_t digits = 0;
  std::uint64_t separators = 0;

  bool operator==(const BlockMasks&) const = default;
};

// These use vector instructions where every processor of the kind has them, else the portable way.
BlockMasks classifyBlock(const char* block);
BlockMasks classifyBlockPortably(const char* block);
// Replaces each word, eight bytes of text that end in a separator and digits, by that number.
void convertShortNumbers(std::span<std::uint64_t> words);
void convertShortNumbersPortably(std::span<std::uint64_t> words);

}  // namespace clockhand
