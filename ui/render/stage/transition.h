#pragma once

#include <QFont>

#include "ui/render/stage/access_path_layer.h"
#include "ui/render/stage/disk_layer.h"
#include "ui/render/stage/layout.h"
#include "ui/render/stage/program_layer.h"

class QPainter;

namespace clockhand {

struct Theme;

// One substep of an animation, laid out for a size, ready to be painted at any point of its motion.
class Transition {
 public:
  // With `disk`, which is of the same step, a map of the disk takes the foot of the stage.
  Transition(StepAnimationPtr animation, int substep, const QSizeF& size, const QFont& font,
             DiskLayerPtr disk = nullptr);

  // `progress` runs from 0, before the substep, to 1, after it.
  void paint(QPainter& painter, const Theme& theme, double progress) const;

  // The page gets a star wherever it is drawn.
  void follow(PageId page) { followed_ = page; }

  const ProgramLayer& program() const { return program_; }
  // activeCache(), snapshot() and layout() describe the cache at work, which may be a TLB or a
  // further level. The layout lies in accessPath().cacheArea().
  const StepAnimation& activeCache() const { return work_.animation; }
  const AccessPathLayer& accessPath() const { return accessPath_; }
  const Snapshot& snapshot() const { return change_.to; }
  const Layout& layout() const { return to_; }

  int fontPixels() const { return font_.pixelSize(); }
  const std::optional<DiskStrip>& strip() const { return strip_; }

 private:
  class Pass;

  StepAnimationPtr animation_;
  int substep_;
  DiskLayerPtr disk_;
  std::optional<DiskStrip> strip_;
  StepAnimation::ActiveCache work_;
  ProgramLayer program_;
  AccessPathLayer accessPath_;
  QSizeF cacheSize_;
  QFont font_;
  StageChange change_;
  CellMetrics metrics_;
  Layout from_;
  Layout to_;
  PageId followed_ = noPage;
};

}  // namespace clockhand
