#pragma once

#include <filesystem>
#include <functional>

#include <nlohmann/json_fwd.hpp>

#include "core/scenario/chart_settings.h"
#include "core/scenario/json_field.h"

// The key "chart" of a scenario. `locate` and `spell` convert the paths of its traces from and to
// JSON.
namespace clockhand {

// Throws an Error.
ChartSettings readChartSettings(
    const JsonField& chart, const std::function<std::filesystem::path(const JsonField&)>& locate);
// Holds only what differs from the defaults.
nlohmann::ordered_json chartSettingsJson(
    const ChartSettings& chart,
    const std::function<std::string(const std::filesystem::path&)>& spell);

}  // namespace clockhand
