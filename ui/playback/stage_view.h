#pragma once

#include <climits>
#include <memory>
#include <optional>

#include <QWidget>

#include "ui/render/stage/step_animation.h"

namespace clockhand {

class DiskLayer;
class Transition;
struct Layout;

// The widget of the stage (see step_animation.h). It draws any policy's picture at any moment of an
// animation. It keeps no clock: a Player sets the time.
class StageView : public QWidget {
  Q_OBJECT

 public:
  StageView();
  ~StageView() override;

  // `time` is in substeps: 0 is before the step, 1.5 is halfway through the second substep, and the
  // animation's length or more is after the step.
  void setAnimation(StepAnimationPtr animation, double time,
                    std::shared_ptr<const DiskLayer> disk = nullptr);
  void setTime(double time);
  // Marks this page from the next animation on.
  void follow(PageId page) { followed_ = page; }
  const StepAnimationPtr& animation() const { return animation_; }
  double time() const { return time_; }

  // Where things stand once the present substep is over, in this widget's coordinates.
  const Layout& places() const;
  const Transition& transition() const;

  // The size of type that this cache gets where no limit is set.
  int fittingPixels() const;
  void limitFont(int mostPixels);
  // The least height at which the whole cache shows in full size, if there is one.
  std::optional<int> wantedHeight() const;

  QSize minimumSizeHint() const override;

 Q_SIGNALS:
  void pageClicked(clockhand::PageId page);
  // It has another size, zoom or cache.
  void roomChanged();

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  int substep() const;
  QString toolTipAt(const QPoint& point) const;
  void describe();

  StepAnimationPtr animation_;
  std::shared_ptr<const DiskLayer> disk_;
  double time_ = 0;
  PageId followed_ = noPage;
  int mostPixels_ = INT_MAX;
  mutable int measuredWidth_ = 0;  // The width for which wantedHeight_ is valid.
  mutable std::optional<int> wantedHeight_;
  mutable std::unique_ptr<Transition> transition_;  // For the present substep, size and font.
};

}  // namespace clockhand
