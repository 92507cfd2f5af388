#pragma once

#include <string>

#include "core/trace/known_layouts.h"

// The read options that the user chose for recent shapes of input. They are kept in the settings.
namespace clockhand {

KnownLayouts rememberedLayouts();

// Options that leave everything to detection forget the shape.
void rememberLayout(const std::string& shape, const ReadOptions& options);

}  // namespace clockhand
