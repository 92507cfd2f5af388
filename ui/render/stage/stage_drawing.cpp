#include "ui/render/stage/stage_drawing.h"

#include <QPainter>

#include "core/base/text.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/transition.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int fontPixels = 14;
constexpr double line = 24;
constexpr double margin = 12;

void paintPane(QPainter& painter, const StepAnimationPtr& animation, int beat, const QSizeF& size) {
  const Theme& theme = Theme::light();
  painter.setRenderHint(QPainter::Antialiasing);
  drawBox(painter, QRectF({}, size).adjusted(-4, -2, 4, 2), 6, Qt::transparent, QPen(theme.border));
  drawLine(painter, {0, 0, size.width(), line}, paneHeading(animation->timeline()),
           {fontPixels + 1, theme.text, true, Qt::AlignHCenter, 9});
  drawLine(painter, {0, line - 4, size.width(), line}, paneCounts(*animation, beat),
           {fontPixels - 1, theme.muted});
  painter.translate(0, 2 * line);
  Transition(animation, std::min(beat, animation->length()), size - QSizeF(0, 2 * line),
             printFont(fontPixels))
      .paint(painter, theme, 1);
}

Drawing drawingAt(const std::vector<StepAnimationPtr>& animations, int beat, const QString& caption,
                  const QSizeF& size) {
  const auto paint = [=](QPainter& painter) {
    const double pitch = (size.width() - margin) / static_cast<double>(animations.size());
    double left = margin;
    for (const StepAnimationPtr& animation : animations) {
      painter.save();
      painter.setFont(printFont(fontPixels));
      painter.translate(left, margin / 2);
      paintPane(painter, animation, beat, {pitch - margin, size.height() - line - 1.5 * margin});
      painter.restore();
      left += pitch;
    }
    painter.setFont(printFont(fontPixels));
    drawLine(painter, {margin, size.height() - line - margin / 2, size.width() - 2 * margin, line},
             caption, {fontPixels, Theme::light().text, false, Qt::AlignLeft, 9});
  };
  return {size, paint, [=](QSizeF other) { return drawingAt(animations, beat, caption, other); }};
}

}  // namespace

QString paneHeading(const Timeline& timeline) {
  return qs(timeline.spec().title() + ", " + sizeText(timeline.frames()));
}

QString paneCounts(const StepAnimation& animation, int beat) {
  const Counters counters = animation.countersAfter(beat);
  return qs(counted(counters.hits, "hit") + ", " + counted(counters.misses(), "miss", "misses"));
}

Drawing stageDrawing(const std::vector<StepAnimationPtr>& animations, int beat,
                     const QString& caption) {
  return drawingAt(animations, beat, caption,
                   {220 + 340 * static_cast<double>(animations.size()), 400});
}

}  // namespace clockhand
