#include "ui/stage/stage_drawing.h"

#include <QPainter>

#include "core/base/text.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/stage/staging.h"

namespace clockhand {
namespace {

constexpr int fontPixels = 14;
constexpr double line = 24;
constexpr double margin = 12;

void paintPane(QPainter& painter, const StoryPtr& story, int beat, const QSizeF& size) {
  const Theme& theme = Theme::light();
  const Timeline& timeline = story->timeline();
  const Counters counters = story->countersAfter(beat);
  painter.setRenderHint(QPainter::Antialiasing);
  drawBox(painter, QRectF({}, size).adjusted(-4, -2, 4, 2), 6, Qt::transparent, QPen(theme.border));
  drawLine(painter, {0, 0, size.width(), line},
           qs(timeline.spec().title() + ", " + counted(timeline.frames(), "frame")),
           {fontPixels + 1, theme.text, true, Qt::AlignHCenter, 9});
  drawLine(painter, {0, line - 4, size.width(), line},
           qs(counted(counters.hits, "hit") + ", " + counted(counters.misses(), "miss", "misses")),
           {fontPixels - 1, theme.muted});
  painter.translate(0, 2 * line);
  Staging(story, std::min(beat, story->length()), size - QSizeF(0, 2 * line), printFont(fontPixels))
      .paint(painter, theme, 1);
}

Drawing drawingAt(const std::vector<StoryPtr>& stories, int beat, const QString& caption,
                  const QSizeF& size) {
  const auto paint = [=](QPainter& painter) {
    const double pitch = (size.width() - margin) / static_cast<double>(stories.size());
    double left = margin;
    for (const StoryPtr& story : stories) {
      painter.save();
      painter.setFont(printFont(fontPixels));
      painter.translate(left, margin / 2);
      paintPane(painter, story, beat, {pitch - margin, size.height() - line - 1.5 * margin});
      painter.restore();
      left += pitch;
    }
    painter.setFont(printFont(fontPixels));
    drawLine(painter, {margin, size.height() - line - margin / 2, size.width() - 2 * margin, line},
             caption, {fontPixels, Theme::light().text, false, Qt::AlignLeft, 9});
  };
  return {size, paint, [=](QSizeF other) { return drawingAt(stories, beat, caption, other); }};
}

}  // namespace

Drawing stageDrawing(const std::vector<StoryPtr>& stories, int beat, const QString& caption) {
  return drawingAt(stories, beat, caption, {220 + 340 * static_cast<double>(stories.size()), 400});
}

}  // namespace clockhand
