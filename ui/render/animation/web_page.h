#pragma once

#include <string>

#include "ui/render/animation/storyboard.h"

namespace clockhand {

// One HTML file that plays the storyboard, and needs nothing else. Throws Cancelled.
std::string webPageOf(const Storyboard& storyboard, Progress& progress);

}  // namespace clockhand
