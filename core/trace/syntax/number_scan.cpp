#include "core/trace/syntax/number_scan.h"

#include <bit>
#include <charconv>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "core/trace/input/utf8.h"
#include "core/trace/syntax/eight_bytes.h"

namespace clockhand {
namespace {

// Joins neighbouring digits, then neighbouring pairs, then the two halves.
std::uint64_t valueOfEightDigits(std::uint64_t word) {
  word = (word & eachByte * 0x0f) * (10 * 0x100 + 1) >> 8;
  word = (word & 0x00ff00ff00ff00ff) * (100 * 0x10000 + 1) >> 16;
  return (word & 0x0000ffff0000ffff) * (10'000 * 0x100000000 + 1) >> 32;
}

// Converts the digits before `end`, which a separator precedes. False if they pass 64 bits.
[[gnu::noinline]] bool convertLong(const char* end, std::uint64_t& value) {
  const char* start = end;
  while (isDigit(start[-1])) --start;
  return std::from_chars(start, end, value).ec == std::errc();
}

bool convert(const char* text, std::size_t end, std::uint64_t& value) {
  if (end >= 8) {
    const std::uint64_t word = loadEight(text + end - 8);
    // This bit is set in every digit and in no separator.
    if (const std::uint64_t separators = ~word & eachByte * 0x10) {
      const int lastSeparator = std::countl_zero(separators) ^ 63;
      value = valueOfEightDigits(word & UINT64_MAX << lastSeparator);
      return true;
    }
  }
  return convertLong(text + end, value);
}

}  // namespace

BlockMasks classifyBlockPortably(const char* block) {
  BlockMasks masks;
  for (std::size_t at = 0; at < scanBlockBytes; at += 8) {
    const std::uint64_t word = loadEight(block + at);
    const auto equals = [&](unsigned byte) { return bytesBelow(word ^ eachByte * byte, 1); };
    const auto gather = [&](std::uint64_t topBits) { return gatherTopBits(topBits) << at; };
    masks.digits |= gather(bytesBelow(word ^ eachByte * '0', 10));
    masks.separators |=
        gather(equals(' ') | equals('\n') | equals('\r') | equals('\t') | equals(','));
  }
  return masks;
}

BlockMasks classifyBlock(const char* block) {
#ifdef __SSE2__
  BlockMasks masks;
#pragma GCC unroll 4
  for (std::size_t at = 0; at < scanBlockBytes; at += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(block + at));
    const auto equals = [&](char byte) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte)); };
    const auto gather = [&](__m128i found) {
      return static_cast<std::uint64_t>(_mm_movemask_epi8(found)) << at;
    };
    masks.digits |= gather(_mm_cmpgt_epi8(bytes, _mm_set1_epi8('0' - 1)) &
                           _mm_cmplt_epi8(bytes, _mm_set1_epi8('9' + 1)));
    masks.separators |=
        gather(equals(' ') | equals('\n') | equals('\r') | equals('\t') | equals(','));
  }
  return masks;
#else
  return classifyBlockPortably(block);
#endif
}

ScannedNumbers scanNumbers(std::string_view text, std::span<std::uint64_t> room) {
  std::size_t count = 0;
  std::size_t bytes = 0;
  if (text.empty() || isDigit(text.front())) return {};
  std::uint64_t afterDigit = 0;
  for (std::size_t block = 0;
       block + scanBlockBytes <= text.size() && count + scanBlockBytes / 2 <= room.size();
       block += scanBlockBytes) {
    const BlockMasks masks = classifyBlock(text.data() + block);
    const std::uint64_t others = ~(masks.digits | masks.separators);
    const std::uint64_t beforeOthers = (others - 1) & ~others;
    std::uint64_t ends = masks.separators & (masks.digits << 1 | afterDigit) & beforeOthers;
    for (; ends != 0; ends &= ends - 1) {
      const std::size_t end = block + std::countr_zero(ends);
      if (!convert(text.data(), end, room[count])) return {count, bytes};
      ++count;
      bytes = end;
    }
    if (others != 0) break;
    afterDigit = masks.digits >> 63;
  }
  return {count, bytes};
}

}  // namespace clockhand
