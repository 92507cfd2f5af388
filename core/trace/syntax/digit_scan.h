#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

#include "core/trace/syntax/eight_bytes.h"

// Numbers read eight digits at a time. Each function moves `at` past the digits that it takes. It
// returns false if there is none, or so many that they might not fit in 64 bits.
namespace clockhand {

// This many bytes from `at` on must be readable.
inline constexpr std::size_t digitScanBytes = 24;

inline bool scanDecimalDigits(const char*& at, std::uint64_t& value) {
  static constexpr std::uint64_t powers[] = {1,       10,        100,        1'000,      10'000,
                                             100'000, 1'000'000, 10'000'000, 100'000'000};
  std::uint64_t sum = 0;
  for (int before = 0; before < 24; before += 8) {
    const std::uint64_t word = loadEight(at);
    const int digits =
        std::countr_zero(~bytesBelow(word ^ eachByte * '0', 10) & eachByte * 0x80) / 8;
    if (digits > 0) sum = sum * powers[digits] + valueOfEightDigits(word << (64 - 8 * digits));
    at += digits;
    if (digits == 8) continue;
    value = sum;
    return before + digits > 0 && before + digits <= 19;
  }
  return false;
}

// With more than 16 it stops after those, on a digit.
inline bool scanHexadecimalDigitsPortably(const char*& at, std::uint64_t& value) {
  const char* const start = at;
  std::uint64_t sum = 0;
  for (int half = 0; half < 2; ++half) {
    std::uint64_t word = loadEight(at);
    const std::uint64_t lower = word | eachByte * 0x20;
    const std::uint64_t letters = bytesBelow(lower, 'g') & ~bytesBelow(lower, 'a');
    const std::uint64_t fitting = letters | bytesBelow(word ^ eachByte * '0', 10);
    const int digits = std::countr_zero(~fitting & eachByte * 0x80) / 8;
    if (digits == 0) break;
    word = ((word & eachByte * 0x0f) + (letters >> 7) * 9) << (64 - 8 * digits);
    word = (word << 4 | word >> 8) & 0x00ff00ff00ff00ff;
    word = (word << 8 | word >> 16) & 0x0000ffff0000ffff;
    sum = sum << 4 * digits | ((word << 16 | word >> 32) & 0xffffffff);
    // A branch, because `at += digits` alone would put a data dependency between rows.
    if (digits < 8) {
      at += digits;
      break;
    }
    at += 8;
    if (*at < '0') break;
  }
  value = sum;
  return at != start;
}

// The same, with vector instructions where every processor of the kind has them.
inline bool scanHexadecimalDigits(const char*& at, std::uint64_t& value) {
#ifdef __SSE2__
  const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  const auto within = [](__m128i some, char first, char last) {
    return _mm_cmpgt_epi8(some, _mm_set1_epi8(static_cast<char>(first - 1))) &
           _mm_cmplt_epi8(some, _mm_set1_epi8(static_cast<char>(last + 1)));
  };
  const __m128i letters = within(bytes | _mm_set1_epi8(0x20), 'a', 'f');
  const int digits = std::countr_zero(
      ~static_cast<unsigned>(_mm_movemask_epi8(letters | within(bytes, '0', '9'))));
  const __m128i nibbles = _mm_add_epi8(bytes & _mm_set1_epi8(0x0f), letters & _mm_set1_epi8(9));
  const __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(nibbles, _mm_set1_epi16(0x1001)), 8);
  const std::uint64_t all = __builtin_bswap64(
      std::bit_cast<std::array<std::uint64_t, 2>>(_mm_packus_epi16(pairs, pairs))[0]);
  // A branch, because `at += digits` alone would put a data dependency between rows.
  if (digits == 8) {
    value = all >> 32;
    at += 8;
    return true;
  }
  value = digits == 0 ? 0 : all >> (64 - 4 * digits);
  at += digits;
  return digits > 0;
#else
  return scanHexadecimalDigitsPortably(at, value);
#endif
}

}  // namespace clockhand
