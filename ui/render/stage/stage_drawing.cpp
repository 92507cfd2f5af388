#include "ui/render/stage/stage_drawing.h"

#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/transition.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr int fontPixels = 14;
constexpr double line = 24;
constexpr double margin = 12;

void paintPane(QPainter& painter, const StepAnimationPtr& animation, int substep,
               const QSizeF& size) {
  const Theme& theme = Theme::light();
  drawBox(painter, QRectF({}, size).adjusted(-4, -2, 4, 2), 6, Qt::transparent, QPen(theme.border));
  drawText(painter, {0, 0, size.width(), line}, qs(cacheHeading(animation->timeline())),
           {fontPixels + 1, theme.text, true, Qt::AlignHCenter, 9});
  drawText(painter, {0, line - 4, size.width(), line}, qs(animation->countsAfter(substep)),
           {fontPixels - 1, theme.muted});
  painter.translate(0, 2 * line);
  Transition(animation, substep, size - QSizeF(0, 2 * line), printFont(fontPixels))
      .paint(painter, theme, 1);
}

Drawing drawingAt(const Animations& animations, int substep, const QString& caption,
                  const QSizeF& size) {
  const auto paint = [=](QPainter& painter) {
    const double pitch = (size.width() - margin) / static_cast<double>(animations.size());
    double left = margin;
    painter.setFont(printFont(fontPixels));
    for (const StepAnimationPtr& animation : animations) {
      const PainterScope scope(painter);
      painter.translate(left, margin / 2);
      paintPane(painter, animation, substep, {pitch - margin, size.height() - line - 1.5 * margin});
      left += pitch;
    }
    drawText(painter, {margin, size.height() - line - margin / 2, size.width() - 2 * margin, line},
             caption, {fontPixels, Theme::light().text, false, Qt::AlignLeft, 9});
  };
  return {size, paint,
          [=](QSizeF other) { return drawingAt(animations, substep, caption, other); }};
}

}  // namespace

Drawing stageDrawing(const Animations& animations, int substep, const QString& caption) {
  return drawingAt(animations, substep, caption,
                   {220 + 340 * static_cast<double>(animations.size()), 400});
}

}  // namespace clockhand
