#pragma once

#include <vector>

#include <QString>

#include "ui/export/drawing.h"
#include "ui/stage/story.h"

namespace clockhand {

// The stages side by side as they stand after `beat`, each under its policy's name, and all above
// a line of `caption`.
Drawing stageDrawing(const std::vector<StoryPtr>& stories, int beat, const QString& caption);

}  // namespace clockhand
