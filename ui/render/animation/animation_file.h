#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ui/render/animation/storyboard.h"

namespace clockhand {

struct AnimationFormat {
  std::string_view title;
  std::string_view ending;
  Position mostSteps = 0;
  bool moves = false;  // If not, it has no use for a speed.
  std::string (*bytes)(const Storyboard&, Progress&) = nullptr;
};

inline constexpr std::array animationSpeeds{0.25, 0.5, 1.0, 2.0, 4.0};

std::span<const AnimationFormat> animationFormats();
// By the path's ending, in any letter case. Null if there is none.
const AnimationFormat* animationFormatOf(std::string_view path);

// Why the format cannot hold this many steps, with its limit; empty if it can.
std::string stepLimitProblem(const AnimationFormat& format, Position steps);

// The whole file. It needs a QApplication or an Offscreen, and may run on any thread. Throws a
// UsageError, before it draws anything, if the steps are too many or too long; and Cancelled.
std::string animationBytes(std::vector<TimelinePtr> timelines, const AnimationFormat& format,
                           const AnimationOptions& options, Progress& progress);

}  // namespace clockhand
