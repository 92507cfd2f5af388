#pragma once

#include <filesystem>

#include <nlohmann/json_fwd.hpp>

#include "core/scenario/chart_settings.h"
#include "core/scenario/json_field.h"

// The key "chart" of a scenario file that lies in `folder`. Paths are relative to that.
namespace clockhand {

// Throws an Error.
ChartSettings readChartSettings(const JsonField& chart, const std::filesystem::path& folder);
// Holds only what differs from the defaults.
nlohmann::ordered_json chartSettingsJson(const ChartSettings& chart,
                                         const std::filesystem::path& folder);

}  // namespace clockhand
