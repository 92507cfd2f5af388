#pragma once

#include <string>

#include "core/trace/known_layouts.h"

// How the user has had the latest shapes of input read. It is kept in the settings.
namespace clockhand {

KnownLayouts rememberedLayouts();

// Options that leave everything to detection forget the shape.
void rememberLayout(const std::string& shape, const ReadOptions& options);

}  // namespace clockhand
