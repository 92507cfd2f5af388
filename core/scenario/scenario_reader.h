#pragma once

#include <filesystem>

#include "core/scenario/scenario.h"

namespace clockhand {

// Whether the input starts as a JSON object with a scenario's keys.
bool isScenario(Input& input);

// A trace file that the scenario names is looked for from `folder`. A link has none, and may name
// no file. Throws an Error.
OpenedInput readScenario(Input& input, const std::optional<std::filesystem::path>& folder,
                         const ReadOptions& options, Progress& progress);

}  // namespace clockhand
