// What GCC and Clang have built in, with plain C++ for other compilers.
#pragma once

#include <cstdint>

namespace clockhand {

// Says that `address` will be read soon.
inline void prefetchAt([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// Sets `result` to a * b + c. False if that passes 64 bits.
inline bool multiplyAdd(std::uint64_t a, std::uint64_t b, std::uint64_t c, std::uint64_t& result) {
#ifdef __GNUC__
  return !__builtin_mul_overflow(a, b, &result) && !__builtin_add_overflow(result, c, &result);
#else
  result = a * b + c;
  return b == 0 || a <= (UINT64_MAX - c) / b;
#endif
}

}  // namespace clockhand
