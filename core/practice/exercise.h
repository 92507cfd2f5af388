#pragma once

#include <cstdint>
#include <optional>

#include "core/engine/policy_spec.h"
#include "core/scenario/scenario.h"

namespace clockhand {

inline constexpr std::uint32_t mostExerciseFrames = 8;

inline constexpr Position longestExercise = 40;
inline constexpr Position usualExerciseLength = 12;
inline constexpr std::uint32_t usualExerciseFrames = 3;

// The number of a worksheet is that of an exercise, and tells its frames and its length too:
// 31204821 has 3 frames and 12 references.
struct SheetNumber {
  static constexpr std::uint32_t serials = 100'000;

  // Nothing for the number of a plain exercise.
  static std::optional<SheetNumber> of(std::uint64_t number);
  std::uint64_t value() const { return (std::uint64_t{frames} * 100 + length) * serials + serial; }

  std::uint32_t frames = 0;
  Position length = 0;
  std::uint32_t serial = 0;
};

// The fewest references in which the frames can fill, hit and evict.
inline Position shortestExercise(std::uint32_t frames) {
  return 2 * frames + 4;
}

// A reference string to work by hand, the same for the same number on every platform. At
// `frames`, 1 to mostExerciseFrames, every policy evicts at least twice. The pages do not depend
// on the policy, but some are written if its victim depends on dirty bits. The length is raised to
// the shortest. A sheet's pages depend on its number alone. Throws a UsageError if the options do
// not fit.
Scenario makeExercise(std::uint64_t number, PolicySpec spec, std::uint32_t frames, Position length);

}  // namespace clockhand
