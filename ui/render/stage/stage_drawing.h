#pragma once

#include <vector>

#include <QString>

#include "ui/render/drawing.h"
#include "ui/render/stage/step_animation.h"

namespace clockhand {

// "Clock, 3 frames"
QString paneHeading(const Timeline& timeline);
// "2 hits, 5 misses"
QString paneCounts(const StepAnimation& animation, int beat);

// The stages side by side as they stand after `beat`, each under its policy's name, and all above
// a line of `caption`.
Drawing stageDrawing(const std::vector<StepAnimationPtr>& animations, int beat,
                     const QString& caption);

}  // namespace clockhand
