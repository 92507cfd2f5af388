#include "core/trace/syntax/number_scan.h"

#include <bit>
#include <charconv>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "core/base/builtins.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/eight_bytes.h"

namespace clockhand {
namespace {

// This bit is set in every digit and in no separator.
constexpr std::uint64_t digitBits = eachByte * 0x10;

// The number that ends a word in which there is a separator.
std::uint64_t valueAfterSeparator(std::uint64_t word) {
  const int lastSeparator = std::countl_zero(~word & digitBits) ^ 63;
  return valueOfEightDigits(word & UINT64_MAX << lastSeparator);
}

// Converts the digits before `end`, which a separator precedes. False if they pass 64 bits.
bool convertAnyLength(const char* text, std::size_t end, std::uint64_t& value) {
  std::uint64_t sum = 0;
  std::uint64_t weight = 1;
  for (std::size_t at = end; at >= 8 && end - at < 24; at -= 8, weight *= 100'000'000) {
    const std::uint64_t word = loadEight(text + at - 8);
    if ((word & digitBits) != digitBits) {
      return multiplyAdd(valueAfterSeparator(word), weight, sum, value);
    }
    sum += valueOfEightDigits(word) * weight;
  }
  std::size_t start = end;
  while (isDigit(text[start - 1])) --start;
  return std::from_chars(text + start, text + end, value).ec == std::errc();
}

// Whether eight set bits in a row end in `block`, which follows `before`.
bool hasRunOfEight(std::uint64_t before, std::uint64_t block) {
  for (const int run : {1, 2, 4}) {
    block &= block << run | before >> (64 - run);
    before &= before << run;
  }
  return block != 0;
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

void convertShortNumbersPortably(std::span<std::uint64_t> words) {
  for (std::uint64_t& word : words) word = valueAfterSeparator(word);
}

void convertShortNumbers(std::span<std::uint64_t> words) {
#ifdef __SSE2__
  for (; words.size() >= 2; words = words.subspan(2)) {
    auto* pair = reinterpret_cast<__m128i*>(words.data());
    const __m128i bytes = _mm_loadu_si128(pair);
    __m128i ignored = _mm_cmplt_epi8(bytes, _mm_set1_epi8('0'));  // Separators, and all before.
    ignored |= _mm_srli_epi64(ignored, 8);
    ignored |= _mm_srli_epi64(ignored, 16);
    ignored |= _mm_srli_epi64(ignored, 32);
    const __m128i digits = ~ignored & bytes & _mm_set1_epi8(0x0f);
    const __m128i twos = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 * 0x100 + 1)), 8);
    const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(0x10000 + 100));
    _mm_storeu_si128(pair,
                     _mm_mul_epu32(fours, _mm_set1_epi64x(10'000)) + _mm_srli_epi64(fours, 32));
  }
#endif
  convertShortNumbersPortably(words);
}

[[gnu::flatten]] ScannedNumbers scanNumbers(std::string_view text, std::span<std::uint64_t> room) {
  if (text.empty() || isDigit(text.front())) return {};
  std::size_t count = 0;
  std::size_t bytes = 0;
  std::size_t converted = 0;  // After these, `room` holds the eight bytes that end each number.
  const auto convertRest = [&] { convertShortNumbers(room.first(count).subspan(converted)); };
  std::uint64_t digitsBefore = 0;
  for (std::size_t block = 0;
       block + scanBlockBytes <= text.size() && count + scanBlockBytes / 2 <= room.size();
       block += scanBlockBytes) {
    const BlockMasks masks = classifyBlock(text.data() + block);
    const std::uint64_t others = ~(masks.digits | masks.separators);
    const std::uint64_t beforeOthers = (others - 1) & ~others;
    const std::uint64_t afterDigits = masks.digits << 1 | digitsBefore >> 63;
    std::uint64_t ends = masks.separators & afterDigits & beforeOthers;
    if (block == 0 || hasRunOfEight(digitsBefore << 1, afterDigits)) {
      convertRest();
      for (; ends != 0; ends &= ends - 1) {
        const std::size_t end = block + std::countr_zero(ends);
        if (!convertAnyLength(text.data(), end, room[count])) return {count, bytes};
        ++count;
        bytes = end;
      }
      converted = count;
    }
    for (; ends != 0; ends &= ends - 1) {
      bytes = block + std::countr_zero(ends);
      room[count++] = loadEight(text.data() + bytes - 8);
    }
    if (others != 0) break;
    digitsBefore = masks.digits;
  }
  convertRest();
  return {count, bytes};
}

}  // namespace clockhand
