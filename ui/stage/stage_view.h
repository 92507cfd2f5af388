#pragma once

#include <memory>

#include <QWidget>

#include "ui/stage/story.h"

namespace clockhand {

class Staging;
struct Layout;

// Draws any policy's picture, at any moment of a story. It keeps no clock: a Player sets the time.
class StageView : public QWidget {
  Q_OBJECT

 public:
  StageView();
  ~StageView() override;

  // `time` is in beats: 0 is before the step, 1.5 is halfway through the second beat, and the
  // story's length or more is after the step.
  void setStory(StoryPtr story, double time);
  void setTime(double time);
  const StoryPtr& story() const { return story_; }
  double time() const { return time_; }

  // Where things stand once the present beat is over, in this widget's coordinates.
  const Layout& places() const;

  QSize minimumSizeHint() const override;

 Q_SIGNALS:
  void pageClicked(clockhand::PageId page);

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  int beat() const;
  const Staging& staging() const;
  void describe();

  StoryPtr story_;
  double time_ = 0;
  mutable std::unique_ptr<Staging> staging_;  // For the present beat, size and font.
};

}  // namespace clockhand
