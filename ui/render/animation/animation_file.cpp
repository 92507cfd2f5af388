#include "ui/render/animation/animation_file.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include <QPainter>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/tables/table.h"
#include "ui/render/animation/gif_writer.h"
#include "ui/render/animation/slide.h"
#include "ui/render/animation/web_page.h"
#include "ui/render/drawing.h"
#include "ui/render/pace.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

std::string gifOf(const Storyboard& storyboard, Progress& progress) {
  constexpr int frameCentiseconds = 4;
  constexpr int restCentiseconds = 500;
  const auto centiseconds = [&](double milliseconds) {
    return static_cast<int>(std::lround(milliseconds / 10 / storyboard.speed()));
  };
  const Slide::Plan plan(storyboard);
  GifWriter gif(plan.size, Theme::light());
  storyboard.play(progress, [&](const SubstepView& view) {
    const Slide slide(plan, view);
    QImage still(plan.size, QImage::Format_RGB32);
    {
      QPainter painter(&still);
      slide.paintStill(painter);
    }
    const int substeps = view.keyframe.substepCount();
    const int motion = centiseconds(view.substep == 0 ? stillPauseMilliseconds
                                                      : motionMilliseconds(substeps) / substeps);
    const int frames = view.substep == 0 ? 1 : std::max(1, motion / frameCentiseconds);
    for (int frame = 1; frame <= frames; ++frame) {
      QImage picture = still;
      QPainter painter(&picture);
      slide.paintMoving(painter, static_cast<double>(frame) / frames);
      painter.end();
      // Browsers show a GIF frame of under 2 centiseconds for 10.
      int time = std::max(2, motion * frame / frames - motion * (frame - 1) / frames);
      if (frame == frames && view.endsKeyframe()) time += centiseconds(pauseMilliseconds);
      gif.add(picture, time);
    }
  });
  QImage result(plan.size, QImage::Format_RGB32);
  QPainter painter(&result);
  Slide::paintResult(painter, plan, storyboard);
  painter.end();
  gif.add(result, restCentiseconds);
  return gif.finish();
}

std::string slidesOf(const Storyboard& storyboard, Progress& progress) {
  const Slide::Plan plan(storyboard);
  return pdfBytes({720, 405}, plan.title, [&](QPainter& painter, const auto& turnPage) {
    const double scale = static_cast<double>(painter.device()->width()) / plan.size.width();
    painter.scale(scale, scale);
    storyboard.play(progress, [&](const SubstepView& view) {
      if (!view.endsKeyframe()) return;
      if (view.substep > 0) turnPage();
      const Slide slide(plan, view);
      slide.paintStill(painter);
      slide.paintMoving(painter, 1);
    });
    turnPage();
    Slide::paintResult(painter, plan, storyboard);
  });
}

}  // namespace

std::span<const AnimationFormat> animationFormats() {
  static constexpr AnimationFormat formats[] = {{"Web page", ".html", 200, true, webPageOf},
                                                {"Animated GIF", ".gif", 50, true, gifOf},
                                                {"PDF slides", ".pdf", 200, false, slidesOf}};
  return formats;
}

const AnimationFormat* animationFormatOf(std::string_view path) {
  const std::span<const AnimationFormat> formats = animationFormats();
  return findBy(formats, endingOf(path), &AnimationFormat::ending);
}

std::string stepLimitProblem(const AnimationFormat& format, Position steps) {
  if (steps <= format.mostSteps) return {};
  return fmt::format("{} steps are too many: a {} animation holds at most {}.", grouped(steps),
                     format.ending, grouped(format.mostSteps));
}

std::string animationBytes(std::vector<TimelinePtr> timelines, const AnimationFormat& format,
                           const AnimationOptions& options, Progress& progress) {
  // A step seldom has more, but in a large cache one alone can have thousands.
  constexpr int substepsForEachStep = 20;
  const std::string problem = stepLimitProblem(format, options.end - options.begin);
  if (!problem.empty()) throw UsageError(problem);
  const int mostSubsteps = static_cast<int>(format.mostSteps) * substepsForEachStep;
  return format.bytes(Storyboard(std::move(timelines), options, mostSubsteps, progress), progress);
}

}  // namespace clockhand
