#pragma once

#include <algorithm>

// The pace of an animation at normal speed, in the window and in exported files.
namespace clockhand {

// Time to read between the steps of a play; more where no motion gives any.
inline constexpr int pauseMilliseconds = 600;
inline constexpr int stillPauseMilliseconds = 1600;

// For one motion through this many substeps. A long one hurries.
constexpr double motionMilliseconds(double substeps) {
  return std::min(520 * substeps, 4500.0);
}

}  // namespace clockhand
