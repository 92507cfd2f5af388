#pragma once

#include <nlohmann/json_fwd.hpp>

#include "core/labs/disk/disk_settings.h"
#include "core/scenario/json_field.h"

namespace clockhand {

// The object "disk" of a scenario file. The reader throws an Error.

DiskSettings readDiskSettings(const JsonField& disk);
nlohmann::ordered_json diskSettingsJson(const DiskSettings& disk);

}  // namespace clockhand
