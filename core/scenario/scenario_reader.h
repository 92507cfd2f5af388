#pragma once

#include <filesystem>

#include "core/scenario/scenario.h"

namespace clockhand {

// Whether the input starts as a JSON object with a scenario's keys.
bool isScenario(Input& input);

// A trace file that the scenario names is looked for from `folder`. Throws an Error.
OpenedInput readScenario(Input& input, const std::filesystem::path& folder,
                         const ReadOptions& options, Progress& progress);

}  // namespace clockhand
