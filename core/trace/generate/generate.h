#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "core/base/progress.h"
#include "core/trace/generate/recipe.h"
#include "core/trace/trace.h"

namespace clockhand {

struct GeneratedStep {
  std::uint64_t page = 0;
  Op op = Op::read;
};

// All three throw a UsageError if the recipe is not valid, and Cancelled.

// Hands the steps to `take` a few thousand at a time, so any length fits in memory.
void generateSteps(const Recipe& recipe,
                   const std::function<void(std::span<const GeneratedStep>)>& take,
                   Progress& progress);

// The same as pieces of text: a step on each line, which reads back as a list with no options.
void generateText(const Recipe& recipe, const std::function<void(std::string_view)>& take,
                  Progress& progress);

// Also throws an Error if the trace would pass the default limit on references.
TracePtr generateTrace(const Recipe& recipe, Progress& progress);

}  // namespace clockhand
