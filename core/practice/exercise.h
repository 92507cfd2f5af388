#pragma once

#include <cstdint>

#include "core/engine/policy_spec.h"
#include "core/scenario/scenario.h"

namespace clockhand {

inline constexpr std::uint32_t mostExerciseFrames = 8;

// A reference string to work by hand, the same for the same number on every platform. At
// `frames`, 1 to mostExerciseFrames, every policy evicts at least twice. The pages do not depend
// on the policy, but some are written if its victim depends on dirty bits. The length is raised
// to 2 * frames + 4, the fewest references in which the frames can fill, hit and evict. Throws a
// UsageError if the options do not fit.
Scenario makeExercise(std::uint64_t number, PolicySpec spec, std::uint32_t frames, Position length);

}  // namespace clockhand
