#pragma once

#include <vector>

#include <QString>

#include "ui/render/drawing.h"
#include "ui/render/stage/step_animation.h"

namespace clockhand {

// The stages side by side as they stand after `substep`, each under its policy's name, and all
// above a line of `caption`.
Drawing stageDrawing(const Animations& animations, int substep, const QString& caption);

}  // namespace clockhand
