#pragma once

#include <cstddef>
#include <cstdint>

namespace clockhand {

inline constexpr std::uint64_t defaultMaxReferences = 500'000'000;
// Positions have 32 bits, and a preload must fit beside the trace.
inline constexpr std::uint64_t highestMaxReferences = 4'000'000'000;
inline constexpr std::uint32_t maxFrames = 16'777'216;
inline constexpr std::size_t maxNameBytes = 1 << 20;

}  // namespace clockhand
