#pragma once

#include <functional>
#include <optional>
#include <vector>

#include <QRectF>

#include "core/engine/timeline.h"

class QPainter;

namespace clockhand {

class StepAnimation;
struct Theme;

// The tape is the row of references above the stage, centred on the present one. Each step is a
// small box, a chip. Past chips are marked as a hit or a miss in every pane, and later ones give
// nothing away. It is laid out for one width and one instant.
class Tape {
 public:
  static constexpr int heightInEm = 4;

  // The timelines are of one trace. The step before `position` is the present one. It slides to
  // the middle during its first substep, so `time` is in substeps, and 1 where nothing moves.
  Tape(std::vector<TimelinePtr> timelines, double width, double em, Position position, double time);

  // Takes what a cache shows after this substep. The present step has no mark while a cache still
  // searches. The latest references get a bracket, if the cache counts them: a working set's
  // window, or the time since the last miss. Only the first such cache gets one.
  void follow(const StepAnimation& animation, int substep);

  // Where the step at `index` is drawn; it may be outside the width.
  QRectF chipRect(Position index) const;
  QRectF captionRect(Position index) const;
  Position indexAt(double x) const;  // `never` if there is none.

  void paint(QPainter& painter, const Theme& theme) const;
  void paintBracket(QPainter& painter, const Theme& theme) const;  // Part of paint().
  // Calls `paintOne` for each step in view, with the painter's opacity set for it.
  void paintChips(QPainter& painter, const std::function<void(Position)>& paintOne) const;

 private:
  const Trace& trace() const { return timelines_.front()->trace(); }
  void paintChip(QPainter& painter, const Theme& theme, Position index) const;

  std::vector<TimelinePtr> timelines_;
  double width_;
  double em_;
  Position position_;
  double pitch_;
  double firstShown_;
  double top_;  // Above the chips is room for a bracket, if a cache may need one.
  std::optional<Picture::Gauge> span_;
  bool spanIsPast_ = false;  // The gauge has been reset since the policy acted on it.
  Position spanEnd_ = 0;
  bool searching_ = false;
};

}  // namespace clockhand
