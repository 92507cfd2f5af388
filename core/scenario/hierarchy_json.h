#pragma once

#include <nlohmann/json_fwd.hpp>

#include "core/scenario/hierarchy_settings.h"
#include "core/scenario/json_field.h"

namespace clockhand {

// The object "hierarchy" of a scenario file. Throws an Error.
HierarchySettings readHierarchy(const JsonField& hierarchy);
nlohmann::ordered_json hierarchyJson(const HierarchySettings& settings);

}  // namespace clockhand
