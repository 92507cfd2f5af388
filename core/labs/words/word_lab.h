#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/base/progress.h"
#include "core/engine/policy_spec.h"
#include "core/trace/trace.h"

namespace clockhand {

// The word lab is a data-structures assignment: an MRU-ordered cache of one or two levels, run on
// the words of a text.

// The policy of one level, or of two. Throws a UsageError if level 1 is the larger.
PolicySpec wordLabPolicy(std::uint32_t level1, std::optional<std::uint32_t> level2);

// Runs the words through one level or two, and returns what the course's test program prints.
// Throws a UsageError if level 1 is the larger.
std::string wordLabReport(const Trace& words, std::uint32_t level1,
                          std::optional<std::uint32_t> level2, Progress& progress);

// part/whole, at most 1, as Java prints a double: "0.05", "0.0", "5.0E-4". 0 when `whole` is 0.
std::string javaRatio(std::uint64_t part, std::uint64_t whole);

}  // namespace clockhand
