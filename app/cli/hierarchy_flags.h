#pragma once

#include <vector>

#include "app/cli/command.h"
#include "core/scenario/hierarchy_settings.h"

namespace clockhand {

// For addresses, a TLB, further levels and time.
std::vector<Flag> hierarchyFlags();

// What those flags say, on top of a scenario's `saved` settings. Throws an Error.
HierarchySettings hierarchySettingsOf(const Arguments& arguments, HierarchySettings saved = {});

}  // namespace clockhand
