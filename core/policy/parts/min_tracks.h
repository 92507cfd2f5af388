#pragma once

#include "core/engine/shortcuts.h"

namespace clockhand {

// With a pass that counts MIN at all sizes at once.
Shortcuts minShortcuts(const PolicySpec& spec, const Trace& trace);

}  // namespace clockhand
